package org.cmvbt.jmm.internal.tree;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmvbt.jmm.internal.schedule.Exploration;
import org.cmvbt.jmm.internal.schedule.Exploration.Telling;
import org.cmvbt.jmm.internal.schedule.Explorer;
import org.cmvbt.jmm.internal.schedule.Limits;
import org.cmvbt.jmm.internal.tree.Check.Finding;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.generated.Races;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.search.DeltaDebugging;

/**
 * Takes calls out of a generated race for as long as some execution still goes wrong. A shorter race needs another schedule
 * as a rule, so each is searched anew. The effort is counted in executions, so the result is the same on any machine.
 */
final class RaceShrinker {
    private static final int MOST_EXECUTIONS = 5_000;

    /** Most calls of a preparation are needed for the shape of the tree, so little is spent on doing without each. */
    private static final int EXECUTIONS_PER_PREPARATION = 10;

    private static final int EXECUTIONS_PER_RACE = 150;

    /** In ordinary executions. It runs for thousands of moves, each of which a story looks at. */
    private static final int COST_OF_AN_ENDLESS_CALL = 200;

    private final RewrittenLibrary subject;
    private final Scenario whole;

    /** The places of the calls that are left. */
    private List<Integer> preparation;

    private List<Integer> racing;
    private Finding best;
    private long executions;

    private RaceShrinker(RewrittenLibrary subject, Finding found) {
        this.subject = subject;
        whole = found.scenario();
        best = found;
        preparation = IntStream.range(0, whole.preparation().size()).boxed().toList();
        racing = IntStream.range(preparation.size(), (int) whole.calls().count())
                .boxed()
                .toList();
    }

    static Finding shrink(RewrittenLibrary subject, Finding found) {
        RaceShrinker shrinker = new RaceShrinker(subject, found);
        for (Finding before = null; !shrinker.best.equals(before); ) {
            before = shrinker.best;
            shrinker.round();
        }
        return shrinker.withOneDeviation();
    }

    private void round() {
        BooleanSupplier exhausted = () -> executions > MOST_EXECUTIONS;
        DeltaDebugging.shrink(() -> racing, rest -> attempt(preparation, rest, EXECUTIONS_PER_RACE), exhausted);
        DeltaDebugging.shrink(() -> preparation, rest -> attempt(rest, racing, EXECUTIONS_PER_PREPARATION), exhausted);
    }

    private void attempt(List<Integer> before, List<Integer> during, int effort) {
        if (before.isEmpty() && during.isEmpty()) {
            return;
        }
        Scenario part = Races.partOf(
                whole, Stream.concat(before.stream(), during.stream()).toList());
        Explorer explorer = new Explorer(new TreeProgram(subject, part));
        Telling told = null;
        try {
            executions +=
                    kindOf(best.telling()).matches("a call never returns|a reader waits") ? COST_OF_AN_ENDLESS_CALL : 1;
            told = explorer.replay(best.telling().schedule());
        } catch (NoVerdictException misfit) {
            // The search below may find a schedule that fits.
        }
        try {
            if (told == null || told.wrong() == null) {
                Exploration sampled = explorer.sample(executions, part.threads().size() == 1 ? 1 : effort);
                executions += sampled.executions();
                told = sampled.finding();
            }
        } catch (NoVerdictException useless) {
            return;
        }
        if (told != null) {
            best = new Finding(part, told);
            preparation = before;
            racing = during;
        }
    }

    private static String kindOf(Telling wrong) {
        return String.valueOf(wrong.wrong()).split(":", -1)[0];
    }

    /** A random schedule mostly has changes that do not matter. */
    private Finding withOneDeviation() {
        try {
            Telling told = new Explorer(new TreeProgram(subject, best.scenario()))
                    .explore(
                            Limits.upTo(Math.min(
                                    1,
                                    best.telling().preemptions()
                                            + best.telling().staleLoads())),
                            runs -> runs < MOST_EXECUTIONS / 5)
                    .finding();
            // This search is not fair, so with three threads it may find a call endless that only waits.
            return told == null || !kindOf(told).equals(kindOf(best.telling()))
                    ? best
                    : new Finding(best.scenario(), told);
        } catch (NoVerdictException useless) {
            return best;
        }
    }
}
