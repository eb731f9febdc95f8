package org.cmvbt.internal.steps;

import java.util.function.IntSupplier;

/**
 * Sizes and habits that matter only for speed. Checkers fix them, so that a schedule means the same on any machine.
 *
 * @param seats how many the tree starts with, a power of two
 * @param favouriteSeat the seat that the calling thread tries first
 * @param leaseSlots how many snapshots can be open before the registry needs its skip list
 * @param alwaysReadsAhead whether all scans do, as otherwise only long ones in large trees do
 */
public record Tuning(int seats, IntSupplier favouriteSeat, int leaseSlots, boolean alwaysReadsAhead) {
    /** Threads are spread over the seats, which keeps them off each other's cache lines. */
    public static Tuning forThisMachine() {
        return new Tuning(
                Integer.highestOneBit(4 * Runtime.getRuntime().availableProcessors() - 1), Tuning::threadId, 4, false);
    }

    /** There are so few slots for leases that a small scenario runs out of them. */
    public static Tuning fixed(int seats, IntSupplier favouriteSeat) {
        return new Tuning(seats, favouriteSeat, seats / 2, false);
    }

    @SuppressWarnings("deprecation") // Its replacement is not in Java 17.
    public static int threadId() {
        return (int) Thread.currentThread().getId();
    }
}
