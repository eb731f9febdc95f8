package org.cmvbt.scenarios.internal;

import java.util.List;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/** A hook that passes each step on to another, and can make one thread's stack seem to overflow there. */
public final class Overflows implements StepHook {
    private final StepHook hook;
    private @Nullable Thread doomed;
    private List<Step> steps = List.of();
    private int spared;

    public Overflows(StepHook hook) {
        this.hook = hook;
    }

    public void plan(List<Step> next, int times) {
        spared = times;
        steps = next;
        doomed = Thread.currentThread();
    }

    @Override
    public void after(Step step, long subject, long value) {
        hook.after(step, subject, value);
        if (Thread.currentThread().equals(doomed) && !steps.isEmpty() && steps.get(0) == step && spared-- <= 0) {
            steps = steps.subList(1, steps.size());
            throw new StackOverflowError();
        }
    }
}
