package org.cmvbt.bench.internal.experiment;

import java.util.List;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.contender.Contender;
import org.cmvbt.bench.internal.experiment.CellFilter.Measure;
import org.cmvbt.bench.internal.experiment.CellFilter.State;
import org.cmvbt.bench.internal.experiment.Team.Cell;
import org.cmvbt.bench.internal.report.Figure;
import org.cmvbt.bench.internal.report.SpeedTarget;
import org.cmvbt.bench.internal.report.Spread;
import org.cmvbt.bench.internal.trial.Keys;
import org.cmvbt.bench.internal.trial.MapTrials;
import org.cmvbt.bench.internal.trial.Trial;
import org.cmvbt.shared.internal.report.Words;

/** The cMVBT against what a user would pick instead. */
final class HeadToHead {
    private static final List<Contender> CONTENDERS =
            List.of(Contender.CMVBT, Contender.LIVE_MAP, Contender.H2, Contender.SKIP_LIST);
    private static final SpeedTarget.Goal SCANS =
            SpeedTarget.Goal.atLeast("Speed of its full scans over that of its rivals", 1);
    private static final SpeedTarget.Goal ARRAY =
            SpeedTarget.Goal.atLeast("Speed of its full scan over that of a plain array", 0.8);
    private static final SpeedTarget.Goal SHORT_SCANS =
            SpeedTarget.Goal.atLeast("Speed of its short scans over that of its rivals", 1.25);
    private static final SpeedTarget.Goal KEYS =
            SpeedTarget.Goal.atLeast("Speed of its gets and of one writer over that of its rivals", 2);
    private static final SpeedTarget.Goal TWO_WRITERS =
            SpeedTarget.Goal.atLeast("Speed of two writers over that of its rivals", 1.5);
    private static final SpeedTarget.Goal LIVE =
            SpeedTarget.Goal.atLeast("Speed of its live map over that of the skip list", 1);
    private static final String PLAIN_ARRAY = "a plain sorted array";
    private static final int CHURN_PER_KEY = 3;

    private HeadToHead() {}

    static void run(Lab lab) {
        CellFilter cells = lab.settings.cells();
        for (Keys kind : cells.among(Keys.values())) {
            for (int keys : cells.keyCounts().isEmpty() ? lab.scale.headToHeadKeys() : cells.keyCounts()) {
                try (Team<Contender> team = lab.team(CONTENDERS, keys)) {
                    for (State state : cells.among(State.values())) {
                        compare(lab, team, kind, keys, state, cells.among(Measure.values()));
                    }
                }
            }
        }
    }

    private static void compare(
            Lab lab, Team<Contender> team, Keys kind, int keys, State state, List<Measure> measures) {
        String title = Lab.keys(keys) + (kind == Keys.TEXT ? " of text, " : ", ") + Words.nameOf(state);
        Figure figure = lab.figure(title, "operation", "million operations or rows a second", Figure.Style.LOG_POINTS);
        boolean writes = measures.stream().anyMatch(measure -> measure.compareTo(Measure.SCAN_WRITE) >= 0);
        for (int round = Lab.WARM_UP; round <= lab.scale.rounds(); round++) {
            lab.sayRound(title, round, lab.scale.rounds());
            // The timed writes are churn too, so a map counts as just loaded for one round only.
            boolean reloads = state == State.LOADED && writes;
            if (round == Lab.WARM_UP || reloads) {
                // A map that serves only to warm up need not be large.
                int size = round == Lab.WARM_UP && reloads ? Math.min(keys, 10 * lab.scale.keys()) : keys;
                team.prepare(contender -> new MapTrials.Load(contender, Retention.OPEN_SNAPSHOTS_ONLY, kind, size));
            }
            if (round == Lab.WARM_UP && state == State.CHURNED) {
                long churn = Math.max(lab.scale.writes(), (long) CHURN_PER_KEY * keys);
                team.prepare(contender -> new MapTrials.Churn(churn, MapTrials.USUAL_UPDATES));
            }
            team.prepare(contender -> new MapTrials.Verify());
            for (Measure measure : measures) {
                Trial trial = trial(measure, lab.millisIn(round));
                Cell cell = new Cell(figure, measure.label);
                if (measure == Measure.SCAN_WRITE) {
                    team.measure(round, contender -> trial, cell, new Cell(figure, "that writer"));
                } else {
                    team.measure(round, contender -> trial, cell);
                }
                if (measure == Measure.SCAN) {
                    Lab.record(
                            figure,
                            measure.label,
                            PLAIN_ARRAY,
                            round,
                            team.run(Contender.CMVBT, new MapTrials.ArrayScans(lab.millisIn(round)))
                                    .get(0));
                }
            }
        }
        for (Measure measure : measures) {
            SpeedTarget.Goal goal = switch (measure) {
                case GET, WRITE_1 -> KEYS;
                case WRITE_2 -> TWO_WRITERS;
                case SHORT_SCAN -> SHORT_SCANS;
                case SCAN, ITERATE, SCAN_WRITE -> SCANS;
            };
            lab.targets.add(target(goal, figure, measure, Contender.CMVBT, Contender.H2));
            lab.targets.add(target(goal, figure, measure, Contender.CMVBT, Contender.SKIP_LIST));
            lab.targets.add(target(LIVE, figure, measure, Contender.LIVE_MAP, Contender.SKIP_LIST));
            if (measure == Measure.SCAN) {
                lab.targets.add(target(ARRAY, figure, measure, Contender.CMVBT, PLAIN_ARRAY));
            }
        }
    }

    private static SpeedTarget target(
            SpeedTarget.Goal goal, Figure figure, Measure measure, Contender ours, Object rival) {
        Spread ratio = figure.ratio(measure.label, ours.toString(), rival.toString());
        return new SpeedTarget(goal, figure.title() + ": " + measure.label, rival.toString(), ratio);
    }

    private static Trial trial(Measure measure, long millis) {
        return switch (measure) {
            case GET -> new MapTrials.Gets(millis);
            case SHORT_SCAN -> new MapTrials.ShortScans(millis);
            case SCAN -> new MapTrials.Scans(0, millis);
            case ITERATE -> new MapTrials.Iterations(millis);
            case SCAN_WRITE -> new MapTrials.Scans(1, millis);
            case WRITE_1 -> new MapTrials.Writes(1, 0, MapTrials.USUAL_UPDATES, MapTrials.UNLIMITED, millis);
            case WRITE_2 -> new MapTrials.Writes(2, 0, MapTrials.USUAL_UPDATES, MapTrials.UNLIMITED, millis);
        };
    }
}
