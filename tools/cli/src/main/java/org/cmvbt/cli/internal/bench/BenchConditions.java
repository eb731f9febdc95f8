package org.cmvbt.cli.internal.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cmvbt.bench.internal.experiment.BenchSettings;
import org.cmvbt.bench.internal.experiment.Scale;
import org.cmvbt.shared.internal.report.Words;

/** What a reader of a benchmark's report needs to know about the run. */
final class BenchConditions {
    private BenchConditions() {}

    static List<String> describe(BenchSettings settings, String duration) {
        Scale scale = settings.scale();
        String options = settings.jvmOptions().isEmpty()
                ? "default collector"
                : "options " + Words.printable(String.join(" ", settings.jvmOptions()));
        return List.of(
                "Machine: %s cores (%s), %s. Threads beyond that number take turns."
                        .formatted(
                                Runtime.getRuntime().availableProcessors(), processor(), System.getProperty("os.name")),
                "JVM: %s %s, %s, a fixed heap of %s MB (twice that for large maps)."
                        .formatted(
                                System.getProperty("java.vm.name"),
                                System.getProperty("java.version"),
                                options,
                                scale.heapMegabytes()),
                String.format(
                        Locale.ROOT,
                        "Scale: %s, with workloads of %,d writes and up to %d rounds. The run took %s (minutes:seconds).",
                        scale.name(),
                        scale.writes(),
                        scale.rounds(),
                        duration));
    }

    /** The processor's name where Linux tells it, and otherwise its architecture. */
    private static String processor() {
        String architecture = System.getProperty("os.arch");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(architecture);
        } catch (IOException | UncheckedIOException e) {
            return architecture;
        }
    }
}
