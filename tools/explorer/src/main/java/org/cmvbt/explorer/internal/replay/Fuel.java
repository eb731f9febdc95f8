package org.cmvbt.explorer.internal.replay;

/**
 * Ends a loop that never would. A thread cannot be stopped from outside, so the classes of a faulty tree are rewritten to
 * call {@link #burn} on each turn of a loop.
 */
public final class Fuel {
    /** Several times what the picture of the largest scene takes. */
    private static final int TURNS = 5_000_000;

    private static final ThreadLocal<int[]> LEFT = ThreadLocal.withInitial(() -> new int[] {TURNS});

    private Fuel() {}

    public static void burn() {
        if (--LEFT.get()[0] < 0) {
            refill();
            throw new EndlessLoop();
        }
    }

    static void refill() {
        LEFT.remove();
    }

    static final class EndlessLoop extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
