package org.cmvbt.bench.internal.experiment;

import java.util.List;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.contender.Contender;
import org.cmvbt.bench.internal.experiment.Team.Cell;
import org.cmvbt.bench.internal.report.Figure;
import org.cmvbt.bench.internal.report.SpeedTarget;
import org.cmvbt.bench.internal.report.Spread;
import org.cmvbt.bench.internal.trial.MapTrials;
import org.cmvbt.bench.internal.trial.Reading;
import org.cmvbt.bench.internal.trial.Session;
import org.cmvbt.bench.internal.trial.Trial;

/** Section 8.2.1: full scans of old versions, after workloads with more and more updates. */
final class ScanLatency {
    private static final int PAPER_SCANS = 100_000;
    private static final List<Contender> RIVALS = List.of(Contender.VERSION_CHAINS, Contender.VWEAVER);
    private static final List<Contender> ALL = List.of(
            Contender.CMVBT,
            Contender.VERSION_CHAINS,
            Contender.VWEAVER,
            Contender.FRUGAL_LISTS,
            Contender.COPY_ON_WRITE);
    private static final String UNIT = "microseconds a scan";
    private static final SpeedTarget.Goal FAR_AHEAD =
            SpeedTarget.Goal.atLeast("Speed of old scans over the lists', with many deletions", 3);
    private static final SpeedTarget.Goal AHEAD =
            SpeedTarget.Goal.atLeast("Speed of old scans over the lists', with updates only", 1);
    private static final SpeedTarget.Goal FLAT =
            SpeedTarget.Goal.atMost("Time of old scans, slowest over fastest update percentage", 1.25);

    private ScanLatency() {}

    static void run(Lab lab) {
        for (int keys : lab.scale.targetKeys()) {
            // All paths of a large copy-on-write tree would not fit in the heap.
            try (Team<Contender> team = lab.team(keys == lab.scale.keys() ? ALL : ALL.subList(0, 3), keys)) {
                compare(lab, team, keys);
                checkFlatness(lab, team, keys);
            }
        }
    }

    private static void compare(Lab lab, Team<Contender> team, int keys) {
        Figure figure =
                lab.figure("Scans of old versions, " + Lab.keys(keys), Lab.UPDATES, UNIT, Figure.Style.LOG_LINES);
        for (int updates : Lab.UPDATE_PERCENTS) {
            String setting = Lab.keys(keys) + ", " + updates + "% updates";
            lab.say(setting);
            team.prepare(contender -> new MapTrials.Load(contender, Retention.ALL_VERSIONS, keys));
            team.prepare(contender -> new MapTrials.Churn(lab.scale.writes(), updates));
            team.prepare(contender -> new MapTrials.Verify());
            team.run(Contender.CMVBT, new Session.Shelve());
            team.prepare(contender -> scans(lab, Lab.WARM_UP));
            for (int round = 1; round <= lab.scale.fewerRounds(); round++) {
                Trial trial = scans(lab, round);
                team.measure(round, contender -> trial, new Cell(figure, updates));
            }
            if (updates <= 50 || updates == 100) {
                for (Contender rival : RIVALS) {
                    Spread ratio =
                            figure.ratio(Integer.toString(updates), rival.toString(), Contender.CMVBT.toString());
                    lab.targets.add(
                            new SpeedTarget(updates == 100 ? AHEAD : FAR_AHEAD, setting, rival.toString(), ratio));
                }
            }
        }
    }

    /** Above, the percentages are measured far apart in time. Here the same trees take turns. */
    private static void checkFlatness(Lab lab, Team<Contender> team, int keys) {
        Figure figure =
                lab.figure("The cMVBT's six trees in turn, " + Lab.keys(keys), Lab.UPDATES, UNIT, Figure.Style.LINES);
        for (int round = 1; round <= lab.scale.rounds(); round++) {
            lab.sayRound(Lab.keys(keys) + ", flatness", round, lab.scale.rounds());
            for (int i = 0; i < Lab.UPDATE_PERCENTS.size(); i++) {
                team.run(Contender.CMVBT, new Session.Fetch(i));
                Reading reading = team.run(Contender.CMVBT, scans(lab, round)).get(0);
                Lab.record(figure, Lab.UPDATE_PERCENTS.get(i), Contender.CMVBT, round, reading);
            }
        }
        lab.targets.add(new SpeedTarget(FLAT, Lab.keys(keys), "ratio", figure.unevenness(Contender.CMVBT.toString())));
    }

    private static Trial scans(Lab lab, int round) {
        return new MapTrials.OldScans(PAPER_SCANS / lab.scale.fewerRounds(), lab.millisIn(round));
    }
}
