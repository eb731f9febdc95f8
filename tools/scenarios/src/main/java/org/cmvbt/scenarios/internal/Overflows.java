package org.cmvbt.scenarios.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * A hook that passes each step on to another, and can make a thread's stack seem to overflow there. It never does so once a
 * call has taken effect, so one that fails must leave no trace.
 */
public final class Overflows implements StepHook {
    /**
     * Where a call is to fail.
     *
     * @param spared how often it gets past that step first
     * @param twice whether it fails at its next step too, which leaves the backing out to a later call
     */
    public record Plan(Step step, int spared, boolean twice) {
        @Override
        public String toString() {
            return "failing" + (twice ? " twice" : "") + " at "
                    + Words.nameOf(step).replace('-', ' ') + (spared == 0 ? "" : " " + (spared + 1));
        }
    }

    /** What a comparator might throw. */
    public static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** How far one thread has got with its plan. */
    private static final class Doom {
        final Plan plan;
        int met;
        int failures;

        /** Whether it has got a node since its last latch, and so is making a reorganization. */
        boolean reorganizing;

        boolean written;

        Doom(Plan plan) {
            this.plan = plan;
        }

        boolean strikesAt(Step step) {
            reorganizing = step == Step.ALLOCATE || step == Step.REUSE || (reorganizing && step != Step.LATCH);
            written = step == Step.COMMIT ? !reorganizing : written && step == Step.CLEAR_MARK;
            if (written || step == Step.UNPIN || step == Step.DEREGISTER) {
                return false;
            }
            boolean strikes =
                    failures == 0 ? step == plan.step() && met++ == plan.spared() : failures == 1 && plan.twice();
            failures += strikes ? 1 : 0;
            return strikes;
        }
    }

    private final StepHook hook;
    private final Map<Thread, Doom> doomed = new ConcurrentHashMap<>();
    private boolean miscounted;

    public Overflows(StepHook hook) {
        this.hook = hook;
    }

    /** Sets the plan of the calling thread, or with null takes it away. */
    public void plan(@Nullable Plan plan) {
        doomed.compute(Thread.currentThread(), (thread, old) -> plan == null ? null : new Doom(plan));
    }

    /** Whether a failure may have come between a reorganization and the counting of its nodes. */
    public boolean mayHaveMiscounted() {
        return miscounted;
    }

    @Override
    public void after(Step step, long subject, long value) {
        hook.after(step, subject, value);
        Doom doom = doomed.isEmpty() ? null : doomed.get(Thread.currentThread());
        if (doom != null && doom.strikesAt(step)) {
            miscounted |= doom.reorganizing
                    || step == Step.COMMIT_ROOT
                    || step == Step.CLEAR_MARK
                    || step == Step.BURY
                    || step == Step.PROMOTE_CHILD;
            // A search comes after the reading of a status, so there it is the comparator that seems to throw.
            if (step == Step.READ_STATUS) {
                throw new Refusal();
            }
            throw new StackOverflowError();
        }
    }
}
