package org.cmvbt.bench.internal.experiment;

import java.util.EnumSet;
import java.util.List;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.contender.Contender;
import org.cmvbt.bench.internal.experiment.Team.Cell;
import org.cmvbt.bench.internal.report.Figure;
import org.cmvbt.bench.internal.report.SpeedTarget;
import org.cmvbt.bench.internal.trial.Footprint;
import org.cmvbt.bench.internal.trial.MapTrials;
import org.cmvbt.bench.internal.trial.Reading;
import org.cmvbt.bench.internal.trial.Session;
import org.cmvbt.bench.internal.trial.TreeTrials;
import org.cmvbt.bench.internal.trial.Trial;

/** What reclamation costs and saves: the writers' speed, the reuse of nodes (section 8.2.4), and memory. */
final class Reclamation {
    private static final SpeedTarget.Goal CHEAP =
            SpeedTarget.Goal.atLeast("Speed of writes with reclamation over without", 0.9);

    private static final SpeedTarget.Goal UNHINDERED =
            SpeedTarget.Goal.atLeast("Speed of writes behind an open snapshot over with none", 0.9);

    private Reclamation() {}

    /** One way to set the cMVBT up for timing its writers. */
    private record Side(String name, Retention retention, boolean snapshotOpen) {
        @Override
        public String toString() {
            return name;
        }
    }

    static void cost(Lab lab) {
        compareWrites(
                lab,
                CHEAP,
                new Side(Lab.reclamation(Retention.OPEN_SNAPSHOTS_ONLY), Retention.OPEN_SNAPSHOTS_ONLY, false),
                new Side(Lab.reclamation(Retention.ALL_VERSIONS), Retention.ALL_VERSIONS, false));
    }

    static void longSnapshot(Lab lab) {
        compareWrites(
                lab,
                UNHINDERED,
                new Side("one old snapshot", Retention.OPEN_SNAPSHOTS_ONLY, true),
                new Side("no snapshot", Retention.OPEN_SNAPSHOTS_ONLY, false));
    }

    private static void compareWrites(Lab lab, SpeedTarget.Goal goal, Side on, Side off) {
        Figure figure = lab.figure("Writes with no reader", "setting", "million writes a second", Figure.Style.POINTS);
        for (int keys : lab.scale.targetKeys()) {
            try (Team<Side> team = lab.team(List.of(on, off), keys)) {
                for (int round = Lab.WARM_UP; round <= lab.scale.rounds(); round++) {
                    lab.sayRound(Lab.keys(keys), round, lab.scale.rounds());
                    team.prepare(side -> new MapTrials.Load(Contender.CMVBT, side.retention(), keys));
                    team.prepare(side -> side.snapshotOpen() ? new MapTrials.Hold() : new Session.Idle());
                    team.prepare(side -> new MapTrials.Verify());
                    for (int writers = 1; writers <= 2; writers++) {
                        long millis = 2 * lab.millisIn(round);
                        Trial trial =
                                new MapTrials.Writes(writers, 0, MapTrials.USUAL_UPDATES, MapTrials.UNLIMITED, millis);
                        team.measure(round, side -> trial, new Cell(figure, setting(keys, writers)));
                    }
                }
            }
            for (int writers = 1; writers <= 2; writers++) {
                String setting = setting(keys, writers);
                lab.targets.add(new SpeedTarget(goal, setting, "ratio", figure.ratio(setting, on.name(), off.name())));
            }
        }
    }

    private static String setting(int keys, int writers) {
        return Lab.keys(keys) + (writers == 1 ? ", 1 writer" : ", " + writers + " writers");
    }

    /** One thread and fixed keys give the same counts each time, so there is one round. */
    static void nodeReuse(Lab lab) {
        Figure figure = lab.figure("Where new nodes come from", Lab.UPDATES, "nodes", Figure.Style.LOG_LINES);
        try (Worker worker = lab.worker(Contender.CMVBT.toString(), lab.scale.heapMegabytes() / 4)) {
            for (int updates : Lab.UPDATE_PERCENTS) {
                lab.say(updates + "% updates");
                worker.run(new MapTrials.Load(Contender.CMVBT, Retention.OPEN_SNAPSHOTS_ONLY, lab.scale.keys()));
                List<Reading> readings = worker.run(new TreeTrials.NodeSources(lab.scale.writes(), updates));
                Lab.record(figure, updates, "reused", 1, readings.get(0));
                Lab.record(figure, updates, "allocated", 1, readings.get(1));
            }
        }
    }

    /** No time is measured, so one JVM serves all contenders. */
    static void memory(Lab lab) {
        int keys = 10 * lab.scale.keys();
        Figure perKey = lab.figure(
                "Memory with reclamation, " + Lab.keys(keys), "state", "bytes a live key", Figure.Style.POINTS);
        Figure perVersion = lab.figure(
                "Memory with all versions kept, " + Lab.keys(keys), "workload", "bytes a version", Figure.Style.POINTS);
        try (Worker worker = lab.worker("the contenders", lab.scale.heapMegabytes())) {
            for (Contender contender : EnumSet.complementOf(EnumSet.of(Contender.LIVE_MAP))) {
                lab.say(contender.toString());
                if (contender != Contender.VWEAVER) {
                    List<Reading> readings = worker.run(
                            new Footprint(contender, Retention.OPEN_SNAPSHOTS_ONLY, keys, lab.scale.writes()));
                    Lab.record(perKey, "loaded", contender, 1, readings.get(0));
                    Lab.record(perKey, "churned", contender, 1, readings.get(1));
                }
                if (contender != Contender.H2 && contender != Contender.SKIP_LIST) {
                    List<Reading> readings =
                            worker.run(new Footprint(contender, Retention.ALL_VERSIONS, keys, lab.scale.writes() / 2));
                    Lab.record(perVersion, MapTrials.USUAL_UPDATES + "% updates", contender, 1, readings.get(2));
                }
            }
        }
    }
}
