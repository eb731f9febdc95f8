package org.cmvbt.bench.internal.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.contender.Contender;
import org.cmvbt.bench.internal.report.BenchReport;
import org.cmvbt.bench.internal.report.Findings;
import org.cmvbt.bench.internal.report.Html;
import org.cmvbt.bench.internal.trial.MapTrials;
import org.cmvbt.bench.internal.trial.Transfers;
import org.cmvbt.bench.internal.ycsb.Workloads;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs every experiment at a tiny size, in real workers. Nothing here depends on how fast they are. */
class ExperimentsIT {
    private static final Scale TINY = new Scale("tiny", 1, 2, 400, List.of(400), List.of(400), 4_000, 128);

    /** One workload with scans and one with updates, since each takes four JVMs. */
    private static final Map<String, Map<String, String>> WORKLOADS =
            Map.of("E", Workloads.standard().get("E"), "F", Workloads.standard().get("F"));

    private static BenchSettings settings(String... jvmOptions) {
        return new BenchSettings(TINY, List.of(jvmOptions), CellFilter.parse(List.of()), WORKLOADS);
    }

    @ParameterizedTest
    @CsvSource({
        "HEAD_TO_HEAD, 132, 88",
        "EVERYDAY, 184, 72",
        "CHANGES, 2, 1",
        "SCAN_LATENCY, 36, 9",
        "THROUGHPUT, 96, 0",
        "THREADS, 36, 0",
        "RESTARTS, 30, 0",
        "NODE_REUSE, 12, 0",
        "RECLAMATION, 4, 2",
        "LONG_SNAPSHOT, 4, 2",
        "TRANSACTIONS, 12, 6",
        "LAG, 16, 1",
        "MEMORY, 17, 0",
        "RANGE_SEARCH, 6, 0",
        "YCSB, 8, 0"
    })
    void fillsEveryCellAndLeavesNoProcess(Experiment experiment, int cells, int targets) throws IOException {
        Findings findings = experiment.run(settings("-XX:TieredStopAtLevel=1"), step -> {});

        assertThat(findings.figures().stream().flatMap(figure -> figure.samples().stream()))
                .hasSize(cells)
                .allMatch(sample -> Double.isFinite(sample.value()))
                .anyMatch(sample -> sample.value() > 0 && sample.count() > 0);
        assertThat(findings.targets()).hasSize(targets);
        assertThat(Html.of(new BenchReport(List.of(), List.of(findings))).split("<img ", -1))
                .hasSize(findings.figures().size() + 1);
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void workerEndsInTheMiddleOfATrialWhenItsInputDoes() {
        try (Worker worker = new Worker("endless", 64, List.of(), line -> {})) {
            worker.run(new MapTrials.Load(Contender.CMVBT, Retention.OPEN_SNAPSHOTS, 100));
            worker.send(new MapTrials.Gets(MapTrials.UNLIMITED));
        }

        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void workerThatCannotStartFailsTheExperimentAndIsHeard() {
        List<String> progress = new ArrayList<>();

        assertThatThrownBy(() -> Experiment.THREADS.run(settings("-XX:+NoSuchOption"), progress::add))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining("cMVBT");
        assertThat(progress).anyMatch(line -> line.contains("NoSuchOption"));
    }

    @Test
    void failedTrialNamesItsCause() {
        try (Worker worker = new Worker("teller", 64, List.of(), line -> {})) {
            assertThatThrownBy(() -> worker.run(new Transfers(2, 1, 0, 1)))
                    .isInstanceOf(NoVerdictException.class)
                    .hasMessageEndingWith("no bank is open");
        }
    }

    @Test
    void ycsbRunWithAFailedOperationHasNoResult() {
        String rate = "[OVERALL], Throughput(ops/sec), 12.5";

        assertThat(Ycsb.throughput(List.of(rate, "[READ], Return=OK, 9"))).isEqualTo(12.5);
        assertThatThrownBy(() -> Ycsb.throughput(List.of(rate, "[READ], Return=OK, 9", "[READ], Return=NOT_FOUND, 1")))
                .isInstanceOf(NoVerdictException.class);
    }
}
