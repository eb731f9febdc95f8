package org.cmvbt.jcstress.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.grading.ReportUtils;

/** Runs jcstress on this JVM's class path, and reads the results that it leaves behind. */
final class Harness {
    private Harness() {}

    /** Keeps jcstress's log, results and HTML report in the given directory, which must be new. */
    static List<Observation> run(JcstressProfile profile, Path directory) throws IOException, InterruptedException {
        // A process of its own, because it writes its results to the working directory.
        try (ChildJvm jvm = new ChildJvm();
                Writer log = Files.newBufferedWriter(directory.resolve("jcstress.log"))) {
            jvm.directory(directory)
                    .start(ChildJvm.ownClassPath(), HarnessProcess.class.getName(), profile.arguments());
            jvm.finish(log);
        }
        return read(directory);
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
