package org.cmvbt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchCommandIT {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path directory;

    private int bench(Path results, String arguments) {
        String[] all = Stream.concat(Stream.of("bench", "--out", results.toString()), Stream.of(arguments.split(" ")))
                .toArray(String[]::new);
        return Main.execute(new PrintWriter(out), new PrintWriter(err), all);
    }

    @Test
    void writesItsFourReportsAndPrintsTheSummary() {
        Path results = directory.resolve("new/results");

        assertThat(bench(results, "node-reuse --quick")).isEqualTo(Verdict.HOLDS.exitStatus);

        assertThat(results.resolve("summary.md"))
                .content(UTF_8)
                .isEqualTo(out.toString())
                .contains("reused");
        assertThat(results.resolve("samples.csv")).content().hasLineCount(13);
        assertThat(results.resolve("targets.csv")).content().startsWith("target,");
        assertThat(results.resolve("report.html")).content(UTF_8).contains("<img ");
        assertThat(err.toString()).contains("[1/1] node-reuse: 50% updates");
    }

    @Test
    void failedRunLeavesEarlierResultsAlone() throws IOException {
        Path earlier = Files.writeString(directory.resolve("samples.csv"), "earlier");

        assertThat(bench(directory, "node-reuse --quick --jvm-option=-XX:+NoSuchOption"))
                .isEqualTo(Verdict.UNDECIDED.exitStatus);

        assertThat(earlier).hasContent("earlier");
        assertThat(err.toString()).contains("NoSuchOption");
    }

    @ParameterizedTest
    @CsvSource({
        "speed, choose from head-to-head",
        "--rounds 0, --rounds must be from 1",
        "--cells warm, is not a number of keys",
        "--cells 1, must be from 100",
        "lag --cells scan, applies only to",
        "--ycsb-workloads nowhere, workloada: no such file"
    })
    void badInputIsRefusedBeforeAnyWork(String arguments, String message) {
        assertThat(bench(directory.resolve("results"), arguments)).isEqualTo(Verdict.BAD_INPUT);

        assertThat(err.toString()).contains(message).hasLineCount(1);
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void reportNeverReplacesAWorkloadFile() throws IOException {
        for (char name = 'a'; name <= 'f'; name++) {
            Files.writeString(directory.resolve("workload" + name), "workload=site.ycsb.workloads.CoreWorkload");
        }
        Files.createLink(directory.resolve("summary.md"), directory.resolve("workloadc"));

        Invocation bench = Invocation.of("bench", "ycsb", "--ycsb-workloads", directory, "--out", directory);

        assertThat(bench.status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(bench.err()).contains("summary.md: this command also uses that file");
    }

    @Test
    void fileInPlaceOfTheDirectoryIsRefused() throws IOException {
        assertThat(bench(Files.writeString(directory.resolve("file"), ""), "lag"))
                .isEqualTo(Verdict.BAD_INPUT);

        assertThat(err.toString()).contains("not a directory");
    }
}
