package org.cmvbt.kit.internal.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.cmvbt.kit.internal.jdbc.Passwords;
import org.cmvbt.kit.internal.subject.Killable;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.StoreEndedException;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.process.Watchdog;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Words;

/** One start of a store's program: its process, and the requests that it has yet to answer. */
final class StoreProcess {
    /** Far more than the longest scan of any script. */
    private static final int LONGEST_LINE = 128 << 20;

    private static final int LAST_BYTES = 4_000;
    private static final int LINES_AT_AN_END = 4;
    private static final int LONGEST_QUOTE = 180;
    private static final long SECONDS_TO_END = 3;

    private final Process process;
    private final Path errors;
    private final AtomicLong lastId = new AtomicLong();
    private final Map<Long, CompletableFuture<JsonNode>> open = new ConcurrentHashMap<>();

    /** Why no more answers can come. */
    private final CompletableFuture<Exception> end = new CompletableFuture<>();

    private volatile boolean killed;

    // For the one thread that aims at a time.
    private List<ProcessHandle> recentFamily = List.of();
    private BooleanSupplier familyIsStale = () -> true;

    /** Takes a process whose standard error goes to a file. */
    StoreProcess(Process process, Path errors) {
        this.process = process;
        this.errors = errors;
        Watchdog.startDaemon("cmvbt-answers", this::listen);
    }

    /** Sends a request. The answer fails if the process ends first, or breaks the protocol. */
    CompletableFuture<JsonNode> send(ObjectNode request) {
        long id = lastId.incrementAndGet();
        CompletableFuture<JsonNode> answer = new CompletableFuture<>();
        open.put(id, answer);
        if (end.isDone()) {
            answer.completeExceptionally(end.join());
            return answer;
        }
        byte[] line = (Json.text(Json.MAPPER.createObjectNode().put("id", id).setAll(request)) + "\n").getBytes(UTF_8);
        try {
            synchronized (this) {
                process.getOutputStream().write(line);
                process.getOutputStream().flush();
            }
        } catch (IOException ended) {
            // The listener finds out how it has ended.
        }
        return answer;
    }

    private void listen() {
        Exception reason;
        try (InputStream output = process.getInputStream()) {
            readLines(output);
            reason = howItEnded();
        } catch (IOException e) {
            reason = howItEnded();
        } catch (UnusableMapException e) {
            reason = killed ? howItEnded() : e;
        } catch (OutOfMemoryError e) {
            reason = new NoVerdictException("an answer of the program does not fit the heap");
        }
        end.complete(reason);
        open.values().forEach(answer -> answer.completeExceptionally(end.join()));
    }

    /** A last line without its end is what a process leaves that dies as it writes, and is no answer. */
    private void readLines(InputStream output) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        long number = 1;
        for (int length = output.read(buffer); length >= 0; length = output.read(buffer)) {
            int start = 0;
            for (int i = 0; i < length; i++) {
                if (buffer[i] == '\n') {
                    line.write(buffer, start, i - start);
                    deliver(line.toString(UTF_8), number++);
                    line.reset();
                    start = i + 1;
                }
            }
            line.write(buffer, start, length - start);
            if (line.size() > LONGEST_LINE) {
                throw new UnusableMapException(
                        "line " + number + " of its output has no end within " + (LONGEST_LINE >> 20) + " MB", null);
            }
        }
    }

    private void deliver(String line, long number) {
        if (line.isBlank()) {
            return;
        }
        String fault;
        try {
            JsonNode answer = Json.MAPPER
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(line);
            JsonNode id = answer.path("id");
            CompletableFuture<JsonNode> request = id.canConvertToExactIntegral() ? open.remove(id.longValue()) : null;
            if (request != null && killed && answer.hasNonNull("error")) {
                // It may have seen one of its own processes die a moment before itself.
                request.completeExceptionally(new Killable.KilledException());
                return;
            } else if (request != null) {
                request.complete(answer);
                return;
            }
            fault = "has the id of no open request";
        } catch (JsonProcessingException e) {
            fault = "is not JSON, and all but answers belongs on standard error";
        }
        throw new UnusableMapException("line " + number + " of its output " + fault + ": " + quoted(line), null);
    }

    private Exception howItEnded() {
        if (killed) {
            return new Killable.KilledException();
        }
        String how = ends()
                ? "the program ended with status " + process.exitValue()
                : "the program closed its standard output";
        return new StoreEndedException(how, lastWords());
    }

    /** Returns a few lines of what it last wrote to standard error. A trace may have its cause at either end. */
    String lastWords() {
        try (InputStream in = Files.newInputStream(errors)) {
            in.skipNBytes(Math.max(0, Files.size(errors) - LAST_BYTES));
            List<String> lines = new ArrayList<>(new String(in.readNBytes(LAST_BYTES), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList());
            if (lines.size() > 2 * LINES_AT_AN_END) {
                lines.subList(LINES_AT_AN_END + 1, lines.size() - LINES_AT_AN_END)
                        .clear();
                lines.set(LINES_AT_AN_END, "...");
            }
            return lines.stream().map(line -> "standard error: " + quoted(line)).collect(Collectors.joining("\n"));
        } catch (IOException e) {
            return "";
        }
    }

    private static String quoted(String line) {
        return Words.printable(
                Passwords.hide(line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line)
                        .replace('\t', ' '));
    }

    private boolean ends() {
        return process.onExit()
                .thenApply(ended -> true)
                .completeOnTimeout(false, SECONDS_TO_END, TimeUnit.SECONDS)
                .join();
    }

    boolean isKilled() {
        return killed;
    }

    /** Returns the process and all that it has started, the process last. Finding them takes milliseconds. */
    List<ProcessHandle> family() {
        List<ProcessHandle> family = new ArrayList<>(process.descendants().toList());
        family.add(process.toHandle());
        return family;
    }

    /** As {@link #family}, but quick if it is asked often. */
    List<ProcessHandle> recentFamily() {
        if (familyIsStale.getAsBoolean()) {
            recentFamily = family();
            familyIsStale = Fuzzer.after(Duration.ofMillis(100));
        }
        return recentFamily;
    }

    /**
     * Kills the processes, and waits until they are dead. The one that was started goes last, since its end closes the input of
     * the others, which would be a warning.
     */
    void kill(List<ProcessHandle> family) {
        killed = true;
        family.forEach(ProcessHandle::destroyForcibly);
        ends();
        BooleanSupplier overdue = Fuzzer.after(Duration.ofSeconds(SECONDS_TO_END));
        // Where nothing reaps orphans, one that has ended stays listed, but without its command.
        while (family.stream()
                        .anyMatch(it -> it.isAlive() && it.info().command().isPresent())
                && !overdue.getAsBoolean()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    /** Ends its input, and kills what does not end soon after. */
    void stop() {
        List<ProcessHandle> family = family();
        try {
            process.getOutputStream().close();
        } catch (IOException ended) {
            // It needs no more telling.
        }
        ends();
        kill(family);
    }
}
