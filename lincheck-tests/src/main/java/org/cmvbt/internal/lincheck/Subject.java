package org.cmvbt.internal.lincheck;

import static java.util.Objects.requireNonNull;

import org.jetbrains.lincheck.datastructures.Validate;
import org.jspecify.annotations.Nullable;

/** The class that Lincheck tests. It makes one for each run, and calls these methods in this order. */
public final class Subject {
    private @Nullable Coverage coverage;
    private @Nullable Run run;

    public Subject() {}

    public void prepare(Coverage scenario) {
        coverage = scenario;
        run = build(scenario);
    }

    /** A method of its own, because Lincheck can be told to ignore only what an operation calls. */
    private static Run build(Coverage scenario) {
        if (scenario.runs() == 0 && scenario.mode != Mode.STRESS) {
            Instrumenter.instrument(scenario.scenario);
        }
        Run run = new Run(scenario.scenario, scenario.mode);
        run.trace.looksAtStacks = scenario.lacksAPackage();
        return run;
    }

    public @Nullable Object perform(Call call) {
        return call.perform(run());
    }

    @Validate
    public void validate() {
        judge();
    }

    private void judge() {
        run().trace.stop();
        run().judge();
        requireNonNull(coverage).add(run().trace);
    }

    private Run run() {
        return requireNonNull(run);
    }
}
