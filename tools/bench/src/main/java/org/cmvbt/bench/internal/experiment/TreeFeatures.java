package org.cmvbt.bench.internal.experiment;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.contender.Contender;
import org.cmvbt.bench.internal.report.Figure;
import org.cmvbt.bench.internal.trial.MapTrials;
import org.cmvbt.bench.internal.trial.Microbenchmark;
import org.cmvbt.bench.internal.trial.Reading;
import org.cmvbt.bench.internal.trial.TreeTrials;

/** Experiments on the cMVBT alone: restarts (section 8.2.4), the lag of snapshots, and the two range searches. */
final class TreeFeatures {
    /** YCSB's generator divides by zero at a skew of 1, so its usual 0.99 stands in. */
    private static final List<Double> SKEWS = List.of(0.0, 0.4, 0.8, 0.99, 1.2, 1.4);

    private static final List<String> RESTART_GROUPS = List.of("0", "1–5", "6–9", "10–19", "20+");
    private static final List<String> LAG_STATISTICS = List.of("median", "99th percentile", "largest");

    private TreeFeatures() {}

    static void restarts(Lab lab) {
        Figure figure =
                lab.figure("Writes by their number of restarts", "restarts", "% of writes", Figure.Style.LOG_LINES);
        try (Worker worker = lab.worker(Contender.CMVBT.toString(), lab.scale.heapMegabytes() / 2)) {
            for (int round = Lab.WARM_UP; round <= lab.scale.fewerRounds(); round++) {
                lab.sayRound("all skews", round, lab.scale.fewerRounds());
                for (double skew : round == Lab.WARM_UP ? SKEWS.subList(3, 4) : SKEWS) {
                    List<Reading> readings =
                            worker.run(new TreeTrials.Restarts(skew, Lab.PAPER_WRITERS, lab.scale.writes()));
                    for (int group = 0; group < RESTART_GROUPS.size(); group++) {
                        Lab.record(figure, RESTART_GROUPS.get(group), "skew " + skew, round, readings.get(group));
                    }
                }
            }
        }
    }

    static void lag(Lab lab) {
        Figure lag = lab.figure("Lag of snapshot()", "writers", "versions", Figure.Style.LOG_POINTS);
        Figure exact =
                lab.figure("Snapshots that miss no finished write", "writers", "% of snapshots", Figure.Style.LINES);
        try (Worker worker = lab.worker(Contender.CMVBT.toString(), lab.scale.heapMegabytes() / 2)) {
            worker.run(new MapTrials.Load(Contender.CMVBT, Retention.OPEN_SNAPSHOTS, lab.scale.keys()));
            for (int round = Lab.WARM_UP; round <= lab.scale.fewerRounds(); round++) {
                lab.sayRound("1 to " + Lab.PAPER_WRITERS + " writers", round, lab.scale.fewerRounds());
                for (int writers : List.of(1, 2, 8, Lab.PAPER_WRITERS)) {
                    List<Reading> readings = worker.run(new TreeTrials.Lag(writers, 2 * lab.scale.millis()));
                    for (int i = 0; i < LAG_STATISTICS.size(); i++) {
                        Lab.record(lag, writers, LAG_STATISTICS.get(i), round, readings.get(i));
                    }
                    Lab.record(exact, writers, Contender.CMVBT, round, readings.get(LAG_STATISTICS.size()));
                }
            }
        }
    }

    static void rangeSearch(Lab lab) {
        Figure figure = lab.figure(
                "Choosing an inner node's children",
                "% of the keys in the range",
                "nanoseconds",
                Figure.Style.LOG_LINES);
        Map<String, String> methods = Map.of("sweep-line", "sweepLine", "iterative", "iterative");
        try (Team<String> team = new Team<>(
                List.of("sweep-line", "iterative"), name -> lab.worker(name, lab.scale.heapMegabytes() / 4))) {
            for (int round = Lab.WARM_UP; round <= lab.scale.fewerRounds(); round++) {
                lab.sayRound("JMH", round, lab.scale.fewerRounds());
                for (int percent : List.of(1, 10, 100)) {
                    team.measure(
                            round,
                            name -> new Microbenchmark(requireNonNull(methods.get(name)), percent, lab.scale.millis()),
                            new Team.Cell(figure, percent));
                }
            }
        }
    }
}
