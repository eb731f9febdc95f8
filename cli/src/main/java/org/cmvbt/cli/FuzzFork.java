package org.cmvbt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.FileUtils;
import org.cmvbt.forks.internal.Jvm;
import org.cmvbt.model.internal.fuzz.Evidence;
import org.cmvbt.model.internal.fuzz.Repeats;

/** Runs a job in a {@link FuzzProcess}. If that ends or freezes without a verdict, this is the finding. */
final class FuzzFork {
    private static final long TICK_MILLIS = 250;

    /** How long the JVM gets for its shutdown hooks, and then for its last output. */
    private static final long FAREWELL_MILLIS = 2_000;

    private static final String CRASH_LOG = "crash.log";

    private final FuzzJob job;
    private final Path folder;
    private final FuzzJournal journal;

    /** The JVM and all that it was seen to start, which have no link to it any more once it has crashed. */
    private final Set<ProcessHandle> family = ConcurrentHashMap.newKeySet();

    private FuzzFork(FuzzJob job, Path folder) throws IOException {
        this.job = job;
        this.folder = folder;
        this.journal = new FuzzJournal(folder.resolve(FuzzProcess.JOURNAL));
    }

    static FuzzJob.Result run(FuzzJob job, PrintWriter err) throws IOException, InterruptedException {
        FuzzFork fork = new FuzzFork(job, Files.createTempDirectory("cmvbt-fuzz-"));
        Thread onSignal = new Thread(fork::clearUp);
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            return fork.run(err);
        } finally {
            fork.clearUp();
            withdraw(onSignal);
        }
    }

    /** If a signal is ending the command, that is also what ended the JVM, which is then no finding. */
    private static void withdraw(Thread onSignal) {
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException shuttingDown) {
            throw CommandFailure.noVerdict("stopped before a verdict");
        }
    }

    private FuzzJob.Result run(PrintWriter err) throws IOException, InterruptedException {
        Files.writeString(folder.resolve(FuzzProcess.JOB), Json.text(job));
        Process process =
                new ProcessBuilder(command()).redirectErrorStream(true).start();
        family.add(process.toHandle());
        Thread relay = new Thread(() -> relay(process, err), "cmvbt-relay");
        relay.setDaemon(true);
        relay.start();
        boolean froze = watch(process);
        endFamily();
        int status = process.waitFor();
        relay.join(FAREWELL_MILLIS);
        if (Files.exists(folder.resolve(FuzzProcess.RESULT))) {
            return Json.read(folder.resolve(FuzzProcess.RESULT), FuzzJob.Result.class);
        } else if (journal.calls() == 0) {
            throw CommandFailure.noVerdict(
                    "the JVM for " + job.name() + " ended with status " + status + " before its first step");
        } else if (froze) {
            return died("hang", "froze");
        }
        return Files.exists(folder.resolve(CRASH_LOG)) || status > 128
                ? died("crash", "crashed or was killed, with status " + status + ",")
                : died("exit", "exited with status " + status);
    }

    /** The user's options hold there too, but for a debugger's, whose port is taken. */
    private List<String> command() {
        List<String> command = new ArrayList<>(List.of(Jvm.JAVA));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> !option.contains("jdwp"))
                .forEach(command::add);
        command.addAll(List.of(
                "-XX:ErrorFile=" + folder.resolve(CRASH_LOG),
                "-XX:-CreateCoredumpOnCrash",
                "-cp",
                System.getProperty("java.class.path"),
                FuzzProcess.class.getName(),
                folder.toString()));
        return command;
    }

    /** Whatever the user's class prints goes to standard error, and not into the report. */
    private static void relay(Process process, PrintWriter err) {
        char[] buffer = new char[8192];
        try (Reader output = new InputStreamReader(process.getInputStream(), UTF_8)) {
            for (int length = output.read(buffer); length >= 0; length = output.read(buffer)) {
                err.write(buffer, 0, length);
                err.flush();
            }
        } catch (IOException e) {
            err.println("the rest of the output was lost: " + e.getMessage());
        }
    }

    /** Waits for the end or the verdict, and returns whether the JVM stood still instead. It counts ticks, not time. */
    private boolean watch(Process process) throws InterruptedException {
        long patience = job.campaign(Duration.ZERO).grace().toMillis();
        long pulse = 0;
        long stillMillis = 0;
        while (!process.waitFor(TICK_MILLIS, MILLISECONDS)) {
            family.removeIf(member -> !member.isAlive());
            process.descendants().forEach(family::add);
            if (Files.exists(folder.resolve(FuzzProcess.RESULT))) {
                process.waitFor(FAREWELL_MILLIS, MILLISECONDS);
                return false;
            }
            stillMillis = journal.pulse() == pulse ? stillMillis + TICK_MILLIS : 0;
            pulse = journal.pulse();
            if (stillMillis > patience) {
                return true;
            }
        }
        return false;
    }

    private FuzzJob.Result died(String finding, String how) {
        List<String> calls = journal.lastCalls();
        Evidence evidence = job.evidence();
        String explanation = "the JVM " + how + " while it ran " + job.name();
        Path log = folder.resolve(CRASH_LOG);
        String text = "violated: " + explanation + "\n\nThe last calls that began:\n\n"
                + String.join("\n", calls).indent(2)
                + "\n" + Repeats.UNTRIED.sentence("") + "\nTo try again: " + job.command() + "\n"
                + (Files.exists(log)
                        ? evidence.keep(
                                "The JVM's account",
                                CRASH_LOG,
                                out -> out.write(new String(Files.readAllBytes(log), UTF_8)))
                        : "");
        ObjectNode json =
                job.json("violated", journal.calls()).put("finding", finding).put("explanation", explanation);
        FuzzJob.addSteps(json, calls);
        return FuzzJob.violated(text, json, Repeats.UNTRIED, evidence);
    }

    private void endFamily() {
        List.copyOf(family).stream()
                .filter(ProcessHandle::isAlive)
                .forEach(member -> member.descendants().forEach(family::add));
        family.forEach(ProcessHandle::destroyForcibly);
    }

    private void clearUp() {
        endFamily();
        FileUtils.deleteQuietly(folder.toFile());
    }
}
