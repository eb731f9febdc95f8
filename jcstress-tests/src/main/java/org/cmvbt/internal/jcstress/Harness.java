package org.cmvbt.internal.jcstress;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmvbt.forks.internal.Jvm;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.grading.ReportUtils;

/** Runs jcstress on this JVM's class path, and reads the results that it leaves behind. */
final class Harness {
    private Harness() {}

    /** Keeps jcstress's log, results and HTML report in the given directory, which must be new. */
    static List<Observation> run(Profile profile, Path directory) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Jvm.JAVA);
        command.addAll(List.of("-cp", absoluteClassPath(), HarnessProcess.class.getName()));
        command.addAll(profile.arguments());
        // A process of its own, because it writes its results to the working directory.
        Process jcstress = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("jcstress.log").toFile())
                .start();
        Thread reaper = new Thread(() -> end(jcstress));
        Runtime.getRuntime().addShutdownHook(reaper);
        try {
            jcstress.waitFor();
        } finally {
            end(jcstress);
            Runtime.getRuntime().removeShutdownHook(reaper);
        }
        return read(directory);
    }

    private static void end(Process jcstress) {
        List<ProcessHandle> forks = jcstress.descendants().toList();
        jcstress.destroyForcibly();
        forks.forEach(ProcessHandle::destroyForcibly);
    }

    private static String absoluteClassPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static List<Observation> read(Path directory) throws IOException {
        InProcessCollector results = new InProcessCollector();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, "jcstress-results-*.bin.gz")) {
            for (Path file : files) {
                DiskReadCollector reader = new DiskReadCollector(file.toString(), results);
                try {
                    reader.dump();
                } catch (ClassNotFoundException e) {
                    throw new IOException(file + " was written by another version of jcstress", e);
                } finally {
                    reader.close();
                }
            }
        }
        return ReportUtils.mergedByName(results.getTestResults()).stream()
                .map(Observation::of)
                .toList();
    }
}
