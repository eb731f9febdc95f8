package org.cmvbt.internal.lincheck;

import static java.util.Objects.requireNonNull;

import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.Run;
import org.cmvbt.scenarios.internal.Ticks;
import org.cmvbt.scenarios.internal.TreeSpecimen;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jspecify.annotations.Nullable;

/** The class that Lincheck tests. It makes one for each run, and calls these methods in this order. */
public final class Subject {
    private @Nullable Coverage coverage;
    private @Nullable Trace trace;
    private @Nullable Run run;

    public Subject() {}

    public void prepare(Coverage scenario) {
        coverage = scenario;
        run = build(scenario);
    }

    /** A method of its own, because Lincheck can be told to ignore only what an operation calls. */
    private Run build(Coverage scenario) {
        if (scenario.runs() == 0 && scenario.mode != Mode.STRESS) {
            Instrumenter.instrument(scenario.scenario);
        }
        Scenario race = scenario.scenario;
        Trace hook = new Trace(race.seats(), scenario.mode);
        Run prepared =
                new Run(new TreeSpecimen(race.retention(), hook), race.retention(), new Ticks(), race.preparation());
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
