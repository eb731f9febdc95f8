package org.cmvbt.internal.jcstress;

import java.util.concurrent.ThreadLocalRandom;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * Holds one thread up for some microseconds after one random step, as an interrupt would. That is long enough for the
 * other thread to get through whole calls, and it adds no ordering between the two.
 */
final class Dawdler implements StepHook {
    private static final int MOST_SPINS = 256;

    private @Nullable Thread slow;
    private int stepsToGo;

    /** The delay comes after one of the thread's first so many steps. */
    Dawdler(int steps) {
        stepsToGo = ThreadLocalRandom.current().nextInt(steps);
    }

    void slowDownThisThread() {
        slow = Thread.currentThread();
    }

    @Override
    public void after(Step step, long subject, long value) {
        if (Thread.currentThread().equals(slow) && stepsToGo-- == 0) {
            Gate.dawdle(MOST_SPINS);
        }
    }

    /** Fixed, so that a call has the same number of steps on every machine. */
    @Override
    public int initialSeats(int forThisMachine) {
        return 2;
    }
}
