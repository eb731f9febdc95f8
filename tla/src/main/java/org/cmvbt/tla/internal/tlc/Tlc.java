package org.cmvbt.tla.internal.tlc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cmvbt.forks.internal.Jvm;
import org.jspecify.annotations.Nullable;
import tlc2.TLC;

/**
 * One run of TLC, in a scratch folder and a JVM of its own, since it keeps its state in static fields. Neither outlives
 * the run, even if this JVM is interrupted. TLC gets one worker, so that it always finds the same, shortest
 * counterexample.
 */
public final class Tlc {
    /** How long a run will be, which decides how much the JIT compiler should invest. */
    public enum Length {
        /** The optimizing compiler would cost more time than it saves. */
        SHORT("-XX:TieredStopAtLevel=1"),
        /** It pays off, if it does not inline TLC's recursive interpreter into itself. */
        LONG("-XX:FreqInlineSize=40 -XX:InlineSmallCode=500 -XX:MaxInlineLevel=5 -XX:MaxRecursiveInlineLevel=0");

        private final String jvmOptions;

        Length(String jvmOptions) {
            this.jvmOptions = jvmOptions;
        }
    }

    /**
     * What to check.
     *
     * @param modules the text of each module, by name
     * @param root the module to start from
     * @param config the text of a .cfg file
     * @param options further arguments for TLC
     */
    public record Job(Map<String, String> modules, String root, String config, Length length, List<String> options) {}

    private final Job job;

    // Guarded by this, since the shutdown hook may clean up at any moment.
    private @Nullable Path folder;
    private @Nullable Process process;
    private boolean over;

    private Tlc(Job job) {
        this.job = job;
    }

    public static TlcOutput run(Job job) {
        Tlc tlc = new Tlc(job);
        Thread hook = new Thread(tlc::cleanUp);
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            throw new NoVerdictException("interrupted", shuttingDown);
        }
        try (BufferedReader output = tlc.start().inputReader(UTF_8)) {
            List<String> lines = new ArrayList<>();
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                lines.add(line);
            }
            return TlcOutput.of(lines);
        } catch (IOException e) {
            throw new NoVerdictException("cannot run TLC: " + e, e);
        } finally {
            tlc.cleanUp();
            forget(hook);
        }
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook runs once more, and finds nothing to do.
        }
    }

    private synchronized Process start() throws IOException {
        if (over) {
            throw new NoVerdictException("interrupted");
        }
        Path scratch = Files.createTempDirectory("cmvbt-tlc-").toAbsolutePath();
        folder = scratch;
        for (Map.Entry<String, String> module : job.modules().entrySet()) {
            Files.writeString(scratch.resolve(module.getKey() + ".tla"), module.getValue());
        }
        Files.writeString(scratch.resolve(job.root() + ".cfg"), job.config());
        process = new ProcessBuilder(command(scratch))
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .start();
        return process;
    }

    private List<String> command(Path scratch) {
        List<String> command = new ArrayList<>();
        command.add(Jvm.JAVA);
        command.addAll(Jvm.LEAN);
        command.addAll(List.of("-Xmn128m", "-Xmx1g", "-Xss64m", "-Djava.io.tmpdir=" + scratch));
        // TLC groups the digits of its counts by locale.
        command.addAll(List.of("-Duser.language=en", "-Duser.country=US"));
        command.addAll(List.of(job.length().jvmOptions.split(" ")));
        command.addAll(List.of("-cp", home(TlcProcess.class) + File.pathSeparator + home(TLC.class)));
        command.addAll(List.of(TlcProcess.class.getName(), "-tool", "-workers", "1", "-fp", "0", "-checkpoint", "0"));
        command.addAll(job.options());
        command.add(job.root());
        return command;
    }

    /** The jar or folder that a class has come from. */
    public static Path home(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new NoVerdictException("cannot find the jar of " + type.getName(), e);
        }
    }

    private synchronized void cleanUp() {
        over = true;
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
        if (folder != null) {
            delete(folder);
            folder = null;
        }
    }

    /** Deletes a scratch folder with all that is in it. */
    public static void delete(Path scratch) {
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            // A temporary file that is left over is no reason to lose a verdict.
        }
    }
}
