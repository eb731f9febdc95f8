package org.cmvbt.internal.steps;

import java.util.function.IntSupplier;

/**
 * Sizes and habits that matter only for speed and memory. Checkers fix them, so that a schedule means the same on any
 * machine.
 *
 * @param seats how many the tree starts with, a power of two
 * @param ampleSeats with fewer than these, a thread that finds its favourite taken adds seats and does not look for a free one
 * @param favouriteSeat the seat that the calling thread tries first
 * @param leaseSlots how many snapshots can be open before the registry needs its skip list
 * @param alwaysReadsAhead whether all scans do, as otherwise only long ones in large trees do
 * @param patience how often a reader looks at a mark again before it overtakes the writer
 * @param firstLeaf how many entries the first leaf has room for, unless the capacity is small too
 * @param writesPerSweep after how many writes from one seat the sweep looks at its next leaf
 */
public record Tuning(
        int seats,
        int ampleSeats,
        IntSupplier favouriteSeat,
        int leaseSlots,
        boolean alwaysReadsAhead,
        int patience,
        int firstLeaf,
        int writesPerSweep) {
    private static final int AMPLE_SEATS =
            Integer.highestOneBit(4 * Runtime.getRuntime().availableProcessors() - 1);
    private static final Tuning DEFAULT = new Tuning(1, AMPLE_SEATS, Tuning::threadId, 4, false, 32, 8, 64);

    /** A tree starts small. Threads that meet are spread over more seats, which keeps them off each other's cache lines. */
    public static Tuning forThisMachine() {
        return DEFAULT;
    }

    /** Readers overtake at once, nothing is swept, and there are so few slots for leases that a small scenario runs out. */
    public static Tuning fixed(int seats, IntSupplier favouriteSeat) {
        return new Tuning(seats, seats, favouriteSeat, seats / 2, false, 0, Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    public Tuning readingAhead() {
        return new Tuning(seats, ampleSeats, favouriteSeat, leaseSlots, true, patience, firstLeaf, writesPerSweep);
    }

    @SuppressWarnings("deprecation") // Its replacement is not in Java 17.
    public static int threadId() {
        return (int) Thread.currentThread().getId();
    }
}
