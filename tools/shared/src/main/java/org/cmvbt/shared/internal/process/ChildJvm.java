package org.cmvbt.shared.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.Verdict;
import org.jspecify.annotations.Nullable;

/** Another JVM, with a scratch folder. Closing it ends that JVM and all that it started, and so does a signal. */
public final class ChildJvm extends Scratch {
    /** The Java that is running now. */
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** Options for a JVM that has about one core to itself. */
    public static final List<String> LEAN = optionsFromPom("lean");

    /** Options for a JVM that runs rewritten code, with a call before every access. */
    public static final List<String> SHALLOW = optionsFromPom("shallow");

    /** How long the JVM gets for its shutdown hooks, and then for its last output. */
    private static final long FAREWELL_MILLIS = 2_000;

    /** Listing the descendants reads the system's whole table of processes. */
    private static final int TICKS_PER_CENSUS = 25;

    private static final String REPORT = "report.json";

    private final ProcessBuilder builder = new ProcessBuilder(JAVA).redirectErrorStream(true);

    /** The JVM and all that it was seen to start, which have no link to it any more once it has crashed. */
    private final Set<ProcessHandle> family = ConcurrentHashMap.newKeySet();

    private @Nullable Process process;
    private long ticks;

    public ChildJvm options(List<String> options) {
        builder.command().addAll(options);
        return this;
    }

    public ChildJvm directory(Path directory) {
        builder.directory(directory.toFile());
        return this;
    }

    public Process start(List<Path> classPath, String mainClass, List<String> arguments) throws IOException {
        String entries = classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        options(List.of("-D" + Json.REPORT_FILE + "=" + resolve(REPORT), "-cp", entries, mainClass));
        builder.command().addAll(arguments);
        return guard(() -> {
            process = builder.start();
            family.add(process.toHandle());
            return process;
        });
    }

    /** As {@link #finish(Writer, LongSupplier, Duration)}, however long it takes. */
    public void finish(Writer output) throws IOException, InterruptedException {
        finish(output, System::nanoTime, Duration.ofDays(1));
    }

    /**
     * Copies what the JVM prints, until it ends or has left its report. Returns its exit status, or none if its progress
     * stood still for too long. Either way it has ended afterwards.
     */
    public OptionalInt finish(Writer output, LongSupplier progress, Duration patience)
            throws IOException, InterruptedException {
        Process running = Objects.requireNonNull(process, "it has not been started");
        Path report = resolve(REPORT);
        Thread relay = Watchdog.startDaemon("cmvbt-relay", () -> relay(running, output));
        boolean hung = Watchdog.hangs(
                millis -> {
                    if (ticks++ % TICKS_PER_CENSUS == 0) {
                        takeCensus();
                    }
                    return running.waitFor(millis, TimeUnit.MILLISECONDS) || Files.exists(report);
                },
                progress,
                () -> patience);
        running.waitFor(hung ? 0 : FAREWELL_MILLIS, TimeUnit.MILLISECONDS);
        endFamily();
        relay.join(FAREWELL_MILLIS);
        return hung ? OptionalInt.empty() : OptionalInt.of(running.exitValue());
    }

    /** What the JVM has left through {@link Json#leaveForParent}. No exit status can pass for that. */
    public <T> Optional<T> report(Class<T> type) throws IOException {
        Path report = resolve(REPORT);
        return Files.exists(report) ? Optional.of(Json.MAPPER.readValue(report.toFile(), type)) : Optional.empty();
    }

    private static void relay(Process process, Writer output) {
        char[] buffer = new char[8192];
        try (Reader in = process.inputReader(UTF_8)) {
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                output.write(buffer, 0, length);
                output.flush();
            }
        } catch (IOException ended) {
            // One side has been closed, so no one is left to tell.
        }
    }

    private void takeCensus() {
        family.removeIf(member -> !member.isAlive());
        Optional.ofNullable(process).ifPresent(jvm -> jvm.descendants().forEach(family::add));
    }

    private void endFamily() {
        takeCensus();
        List.copyOf(family).forEach(member -> member.descendants().forEach(family::add));
        family.forEach(ProcessHandle::destroyForcibly);
        Optional.ofNullable(process).ifPresent(jvm -> jvm.onExit().join());
    }

    @Override
    protected synchronized void clear() {
        endFamily();
        super.clear();
    }

    /** For the child's {@code main}. Its standard input closes when the parent ends, even if that is killed outright. */
    public static void endWithParent() {
        InputStream parent = System.in;
        System.setIn(InputStream.nullInputStream());
        Runnable endChildren = () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(new Thread(endChildren));
        Watchdog.startDaemon("cmvbt-orphan", () -> {
            try {
                parent.transferTo(OutputStream.nullOutputStream());
            } catch (IOException alsoAnEnd) {
                // The parent is gone either way.
            }
            endChildren.run();
            Runtime.getRuntime().halt(Verdict.UNDECIDED.exitStatus);
        });
    }

    public static List<Path> ownClassPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath())
                .toList();
    }

    /** The jar or folder that a class has come from. */
    public static Path homeOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    private static List<String> optionsFromPom(String name) {
        return List.of(ResourceBundle.getBundle(ChildJvm.class.getPackageName() + ".jvm")
                .getString(name)
                .split(" "));
    }
}
