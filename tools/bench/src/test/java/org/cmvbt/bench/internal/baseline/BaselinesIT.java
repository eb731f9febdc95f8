package org.cmvbt.bench.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.cmvbt.Retention;
import org.cmvbt.model.internal.driver.Driver;
import org.cmvbt.model.internal.driver.DriverSettings;
import org.cmvbt.model.internal.driver.Recording;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.maps.MapTarget;
import org.cmvbt.model.internal.workload.Generator;
import org.cmvbt.model.internal.workload.Workload;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A baseline that is fast because it is wrong would prove nothing. */
class BaselinesIT {
    private static final long SEED =
            Long.getLong("cmvbt.seed", ThreadLocalRandom.current().nextLong(Integer.MAX_VALUE));

    /** Each baseline with each retention that it has, with tiny nodes and with those of the experiments. */
    static List<MapTarget> baselines() {
        List<MapTarget> all = new ArrayList<>();
        for (Retention retention : List.of(Retention.ALL_VERSIONS, Retention.OPEN_SNAPSHOTS)) {
            boolean keepsAll = retention == Retention.ALL_VERSIONS;
            for (ListKind kind : ListKind.values()) {
                if (keepsAll || kind != ListKind.WOVEN) {
                    String source = "new VersionListMap<>(ListKind." + kind + ", Retention." + retention;
                    all.add(new MapTarget(() -> new VersionListMap<>(kind, retention, 4), source + ", 4)", keepsAll));
                    all.add(new MapTarget(() -> new VersionListMap<>(kind, retention), source + ")", keepsAll));
                }
            }
            String source = "new CopyOnWriteMap<>(Retention." + retention;
            all.add(new MapTarget(() -> new CopyOnWriteMap<>(retention, 4), source + ", 4)", keepsAll));
            all.add(new MapTarget(() -> new CopyOnWriteMap<>(retention), source + ")", keepsAll));
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("baselines")
    void agreesWithTheOracle(MapTarget baseline) throws InterruptedException {
        Fuzzer.Campaign campaign = new Fuzzer.Campaign(SEED, 20_000, Duration.ofMinutes(5), Duration.ofMinutes(1));

        Fuzzer.Report report = Fuzzer.run(List.of(baseline), campaign, new Fuzzer.Progress() {});

        assertThat(report.counterexample().map(found -> found.story() + "\n" + found.test()))
                .as("seed " + SEED)
                .isEmpty();
        assertThat(report.operations()).isGreaterThanOrEqualTo(campaign.operations());
    }

    @ParameterizedTest
    @MethodSource("baselines")
    void keepsTheGuaranteesOnManyThreads(MapTarget baseline) throws Exception {
        Workload<Long, Long> workload = Generator.stress(new Generator.Recipe(20_000, SEED));
        DriverSettings settings = new DriverSettings(
                4,
                2,
                SEED,
                Retention.OPEN_SNAPSHOTS,
                false,
                DriverSettings.Scans.LISTED,
                DriverSettings.DEFAULT_PATIENCE);

        assertThatCode(() -> {
                    Recording<Long, Long> run =
                            Driver.drive(baseline.factory().call(), workload, settings, written -> {});

                    assertThat(run.check()
                                    .map(found -> found + "\n"
                                            + String.join(
                                                    "\n",
                                                    found.evidence(run.history().notation()))))
                            .isEmpty();
                    assertThat(run.totals().applied()).isPositive();
                })
                .as("seed " + SEED)
                .doesNotThrowAnyException();
    }
}
