package org.cmvbt.internal.steps;

/**
 * Hears of every step of the protocol, on the thread that took it. A hook that blocks there can run a tree's threads one
 * step at a time, which is how the tests, the TLA+ link and the explorer drive the real code.
 */
public interface StepHook {
    /** The hook of every tree that the public API builds. The JIT compiler inlines it to nothing but a type check. */
    StepHook NONE = (step, subject, value) -> {};

    /** Called right after a step. {@link Step} says what subject and value mean for each. */
    void after(Step step, long subject, long value);

    /** How many seats the tree starts with, a power of two. A hook that replays schedules fixes the number. */
    default int initialSeats(int forThisMachine) {
        return forThisMachine;
    }

    /** Whether all scans read ahead, as otherwise only long ones in large trees do. A checker's trees are small. */
    default boolean alwaysReadsAhead() {
        return false;
    }

    /** The seat that the calling thread tries first. Spreading threads over seats keeps them off each other's lines. */
    @SuppressWarnings("deprecation") // Its replacement, threadId(), is not in Java 17.
    default int favouriteSeat() {
        return (int) Thread.currentThread().getId();
    }
}
