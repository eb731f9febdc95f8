package org.cmvbt.lincheck.internal;

import static java.util.Objects.requireNonNull;

import org.cmvbt.internal.steps.Tuning;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.Run;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Ticks;
import org.cmvbt.scenarios.internal.TreeSpecimen;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jspecify.annotations.Nullable;

/** The class that Lincheck tests. It makes one for each run, and calls these methods in this order. */
public final class TestedTree {
    private @Nullable Coverage coverage;
    private @Nullable RunObserver trace;
    private @Nullable Run run;

    public TestedTree() {}

    public void prepare(Coverage scenario) {
        coverage = scenario;
        run = build(scenario);
    }

    /** A method of its own, because Lincheck can be told to ignore only what an operation calls. */
    private Run build(Coverage scenario) {
        if (scenario.runs() == 0 && scenario.mode != Switching.STRESS) {
            Instrumenter.instrument(scenario.choice.scenario());
        }
        Scenario race = scenario.choice.scenario();
        RunObserver hook = new RunObserver(scenario.mode);
        // The same seat for all, so that a schedule replays, and so that threads compete for seats and inherit them.
        Tuning tuning = race.setup().tuning(() -> 0);
        Run prepared =
                new Run(new TreeSpecimen(race.setup(), hook, tuning), race.setup(), new Ticks(), race.preparation());
        hook.looksAtStacks = scenario.lacksAPackage();
        hook.start();
        trace = hook;
        return prepared;
    }

    public @Nullable Object perform(Call call) {
        return call.perform(run());
    }

    @Validate
    public void validate() {
        judge();
    }

    private void judge() {
        requireNonNull(trace).stop();
        run().judge();
        requireNonNull(coverage).add(trace);
    }

    private Run run() {
        return requireNonNull(run);
    }
}
