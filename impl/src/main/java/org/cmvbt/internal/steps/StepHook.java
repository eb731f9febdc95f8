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
}
