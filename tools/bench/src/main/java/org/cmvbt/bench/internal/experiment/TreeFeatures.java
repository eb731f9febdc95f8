package org.cmvbt.bench.internal.experiment;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.contender.Contender;
import org.cmvbt.bench.internal.report.Figure;
import org.cmvbt.bench.internal.report.SpeedTarget;
import org.cmvbt.bench.internal.trial.MapTrials;
import org.cmvbt.bench.internal.trial.Microbenchmark;
import org.cmvbt.bench.internal.trial.Reading;
import org.cmvbt.bench.internal.trial.TreeTrials;

/** Experiments on the cMVBT alone: restarts (section 8.2.4), opening a snapshot, finding changes, and the two range searches. */
final class TreeFeatures {
    /** YCSB's generator divides by zero at a skew of 1, so its usual 0.99 stands in. */
    private static final List<Double> SKEWS = List.of(0.0, 0.4, 0.8, 0.99, 1.2, 1.4);

    private static final List<String> RESTART_GROUPS = List.of("0", "1–5", "6–9", "10–19", "20+");

    private static final String OVERTAKING = "overtaking";
    private static final String WAITING = "waiting";
    private static final SpeedTarget.Goal PROMPT =
            SpeedTarget.Goal.atLeast("99th percentile of opening a snapshot, by waiting over by overtaking", 100);

    private static final String ASKING = "changesSince";
    private static final String SCANNING = "two scans";
    private static final SpeedTarget.Goal FEW_CHANGES =
            SpeedTarget.Goal.atLeast("Time of two scans over that of changesSince", 20);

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
        Figure median = lab.figure("Opening a snapshot, median", "writers", "microseconds", Figure.Style.LOG_POINTS);
        Figure tail =
                lab.figure("Opening a snapshot, 99th percentile", "writers", "microseconds", Figure.Style.LOG_POINTS);
        int keys = lab.scale.keys();
        try (Team<String> team = lab.team(List.of(OVERTAKING, WAITING), keys)) {
            for (int round = Lab.WARM_UP; round <= lab.scale.fewerRounds(); round++) {
                lab.sayRound("1 to " + Lab.PAPER_WRITERS + " writers", round, lab.scale.fewerRounds());
                for (int writers : List.of(1, 2, 8, Lab.PAPER_WRITERS)) {
                    team.measure(
                            round,
                            way -> new TreeTrials.Lag(writers, way.equals(WAITING), keys, 2 * lab.scale.millis()),
                            new Team.Cell(median, writers),
                            new Team.Cell(tail, writers));
                }
            }
        }
        String most = Integer.toString(Lab.PAPER_WRITERS);
        lab.targets.add(new SpeedTarget(PROMPT, most + " writers", WAITING, tail.ratio(most, WAITING, OVERTAKING)));
    }

    static void changes(Lab lab) {
        Figure figure = lab.figure("Finding twenty changes", "keys", "microseconds", Figure.Style.LOG_POINTS);
        List<Integer> sizes = lab.scale.headToHeadKeys();
        try (Worker worker = lab.worker(Contender.CMVBT.toString(), lab.scale.heapFor(Collections.max(sizes)))) {
            for (int keys : sizes) {
                worker.run(new MapTrials.Load(Contender.CMVBT, Retention.OPEN_SNAPSHOTS_ONLY, keys));
                for (int round = Lab.WARM_UP; round <= lab.scale.rounds(); round++) {
                    lab.sayRound(Lab.keys(keys), round, lab.scale.rounds());
                    List<Reading> readings = worker.run(new TreeTrials.ChangeSearch(lab.millisIn(round)));
                    Lab.record(figure, Lab.keys(keys), ASKING, round, readings.get(0));
                    Lab.record(figure, Lab.keys(keys), SCANNING, round, readings.get(1));
                }
            }
        }
        String most = Lab.keys(Collections.max(sizes));
        lab.targets.add(new SpeedTarget(FEW_CHANGES, most, SCANNING, figure.ratio(most, SCANNING, ASKING)));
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
