package org.cmvbt.bench.internal.experiment;

import java.util.List;
import org.cmvbt.bench.internal.report.Figure;
import org.cmvbt.bench.internal.report.SpeedTarget;
import org.cmvbt.bench.internal.report.Spread;
import org.cmvbt.bench.internal.trial.Chore;
import org.cmvbt.bench.internal.trial.Chores;
import org.cmvbt.bench.internal.trial.Chores.Way;
import org.cmvbt.shared.internal.report.Words;

/** The work that programs pick a sorted map for, against the skip list. */
final class Everyday {
    private static final SpeedTarget.Goal EACH =
            SpeedTarget.Goal.atLeast("Speed of the live map over that of the skip list", 0.7);
    private static final SpeedTarget.Goal MEAN = SpeedTarget.Goal.atLeast("The geometric mean of those", 1.5);

    private Everyday() {}

    static void run(Lab lab) {
        List<Integer> sizes = List.of(Math.max(100, lab.scale.keys() / 20), 20 * lab.scale.keys());
        try (Team<Way> team = lab.team(List.of(Way.values()), sizes.get(1))) {
            for (int threads = 1; threads <= 2; threads++) {
                for (int size : sizes) {
                    measure(lab, team, size, threads);
                }
            }
        }
    }

    private static void measure(Lab lab, Team<Way> team, int size, int threads) {
        String title = Lab.keys(size) + ", " + Words.count(threads, "thread");
        Figure figure = lab.figure(title, "work", "million steps a second", Figure.Style.LOG_POINTS);
        for (int round = Lab.WARM_UP; round <= lab.scale.fewerRounds(); round++) {
            lab.sayRound(title, round, lab.scale.fewerRounds());
            for (Chore chore : Chore.values()) {
                for (Way way : Way.values()) {
                    // Two transactions on the same few keys would only time each other's conflicts.
                    if (way.canDo(chore) && (threads == 1 || way != Way.TRANSACTIONS)) {
                        Lab.record(
                                figure,
                                chore,
                                way,
                                round,
                                team.run(way, new Chores(chore, way, size, threads, lab.millisIn(round)))
                                        .get(0));
                    }
                }
            }
        }
        double logarithms = 0;
        for (Chore chore : Chore.values()) {
            Spread ratio = figure.ratio(chore.toString(), Way.LIVE_MAP.toString(), Way.SKIP_LIST.toString());
            lab.targets.add(new SpeedTarget(EACH, chore.toString(), title, ratio));
            logarithms += Math.log(ratio.median());
        }
        lab.targets.add(
                new SpeedTarget(MEAN, "all work", title, Spread.of(Math.exp(logarithms / Chore.values().length))));
    }
}
