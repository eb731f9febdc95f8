package org.cmvbt.jcstress.internal;

import java.util.concurrent.ThreadLocalRandom;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * Holds one thread up for some microseconds after one random step, as an interrupt would. That is long enough for the
 * other thread to get through whole calls, and it adds no ordering between the two.
 */
final class RandomDelay implements StepHook {
    private static final int MOST_SPINS = 256;

    private @Nullable Thread slow;
    private int stepsToGo;

    /** The delay comes after one of the thread's first so many steps. */
    RandomDelay(int steps) {
        stepsToGo = ThreadLocalRandom.current().nextInt(steps);
    }

    void slowDownThisThread() {
        slow = Thread.currentThread();
    }

    @Override
    public void after(Step step, long subject, long value) {
        if (Thread.currentThread().equals(slow) && stepsToGo-- == 0) {
            Gate.spin(MOST_SPINS);
        }
    }
}
