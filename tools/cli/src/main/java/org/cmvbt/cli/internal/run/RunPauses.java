package org.cmvbt.cli.internal.run;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;

/**
 * Puts threads to sleep after random steps of the protocol. Left to the operating system, a thread rarely stops between
 * two given steps, and a race that needs it to stop twice within a few steps practically never happens. So pauses come
 * in spells.
 */
final class RunPauses implements StepHook {
    /** A write has about twenty steps. */
    private static final int STEPS_PER_SPELL = 400;

    private static final int MOST_STEPS_IN_SPELL = 4;

    /** Long enough for the other threads to make many calls. */
    private static final long LONGEST_NANOS = 1_000_000;

    /** How many more of its steps a thread pauses after. */
    @SuppressWarnings("ThreadLocalUsage") // There is one hook, and the threads end with the run.
    private final ThreadLocal<Integer> spell = ThreadLocal.withInitial(() -> 0);

    @Override
    public void after(Step step, long subject, long value) {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        int left = random.nextInt(STEPS_PER_SPELL) == 0 ? 1 + random.nextInt(MOST_STEPS_IN_SPELL) : spell.get();
        if (left > 0) {
            spell.set(left - 1);
            LockSupport.parkNanos(random.nextLong(LONGEST_NANOS));
        }
    }
}
