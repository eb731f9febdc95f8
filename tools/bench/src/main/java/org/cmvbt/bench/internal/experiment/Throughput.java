package org.cmvbt.bench.internal.experiment;

import java.util.List;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.contender.Contender;
import org.cmvbt.bench.internal.experiment.Team.Cell;
import org.cmvbt.bench.internal.report.Figure;
import org.cmvbt.bench.internal.trial.MapTrials;
import org.cmvbt.bench.internal.trial.Trial;

/** Sections 8.2.2 and 8.2.3: writers run a workload on a newly loaded map, while readers scan its newest snapshot. */
final class Throughput {
    private static final int PAPER_READERS = 16;
    private static final List<Integer> WRITER_COUNTS = List.of(1, 2, 4, 8, 16, Lab.PAPER_WRITERS);

    /** A workload is cut off after this many times the length of an ordinary measurement. */
    private static final int PATIENCE = 3;

    /** Enough for the compiler, and few enough for any contender to keep all versions. */
    private static final int WARM_UP_WRITES = 500_000;

    private record Point(String x, int writers, int readers, int updatePercent) {}

    private Throughput() {}

    static void byUpdates(Lab lab) {
        List<Point> points = Lab.UPDATE_PERCENTS.stream()
                .map(updates -> new Point(updates.toString(), Lab.PAPER_WRITERS, PAPER_READERS, updates))
                .toList();
        List<Contender> contenders =
                List.of(Contender.CMVBT, Contender.VERSION_CHAINS, Contender.FRUGAL_LISTS, Contender.COPY_ON_WRITE);
        try (Team<Contender> team = lab.team(contenders, lab.scale.keys())) {
            sweep(lab, team, Retention.ALL_VERSIONS, Lab.UPDATES, points);
            sweep(lab, team, Retention.OPEN_SNAPSHOTS_ONLY, Lab.UPDATES, points);
        }
    }

    static void byThreads(Lab lab) {
        List<Point> points = WRITER_COUNTS.stream()
                .map(writers -> {
                    int readers = (writers + 1) / 2;
                    return new Point(writers + " + " + readers, writers, readers, MapTrials.USUAL_UPDATES);
                })
                .toList();
        String xLabel = "writers + readers, on " + Runtime.getRuntime().availableProcessors() + " cores";
        try (Team<Contender> team =
                lab.team(List.of(Contender.CMVBT, Contender.FRUGAL_LISTS, Contender.COPY_ON_WRITE), lab.scale.keys())) {
            sweep(lab, team, Retention.OPEN_SNAPSHOTS_ONLY, xLabel, points);
        }
    }

    private static void sweep(Lab lab, Team<Contender> team, Retention retention, String xLabel, List<Point> points) {
        String setting = Lab.reclamation(retention);
        Figure writes = lab.figure("Writes, " + setting, xLabel, "million writes a second", Figure.Style.LINES);
        Figure scans = lab.figure("Scans, " + setting, xLabel, "scans a second", Figure.Style.LOG_LINES);
        lab.sayRound(setting, Lab.WARM_UP, lab.scale.fewerRounds());
        // Many threads take paths that few never do, but among them the compiler hardly gets a turn. So both warm up.
        for (int writers : List.of(1, Lab.PAPER_WRITERS, 2)) {
            team.prepare(contender -> new MapTrials.Load(contender, retention, lab.scale.keys()));
            Trial trial =
                    new MapTrials.Writes(writers, 1, MapTrials.USUAL_UPDATES, WARM_UP_WRITES, lab.scale.warmUpMillis());
            team.measure(Lab.WARM_UP, contender -> trial);
        }
        long millis = PATIENCE * lab.scale.millis();
        for (int round = 1; round <= lab.scale.fewerRounds(); round++) {
            lab.sayRound(setting, round, lab.scale.fewerRounds());
            for (Point point : points) {
                team.prepare(contender -> new MapTrials.Load(contender, retention, lab.scale.keys()));
                Trial trial = new MapTrials.Writes(
                        point.writers, point.readers, point.updatePercent, lab.scale.writes(), millis);
                team.measure(round, contender -> trial, new Cell(writes, point.x), new Cell(scans, point.x));
            }
        }
    }
}
