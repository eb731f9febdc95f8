package org.cmvbt.internal.waiting;

import java.util.concurrent.locks.LockSupport;

/**
 * How a thread gets out of the way of the writer that it is waiting for. A latch is normally held for well under a
 * microsecond, so spinning comes first. If that does not help, the holder is probably off its core and needs this one.
 */
public final class Backoff {
    /** A microsecond or two, in which the winner makes several writes without its leaf moving from core to core. */
    private static final int SHORTEST_SPIN = 64;

    private static final int SPINS = 3;
    private static final int YIELDS = 13;
    private static final int MOST_DOUBLINGS = 10;
    private static final long FIRST_SLEEP_NANOS = 1_000;

    private Backoff() {}

    /** Gives up the core for the shortest time that the system allows, which is some tens of microseconds. */
    public static void nap() {
        LockSupport.parkNanos(FIRST_SLEEP_NANOS);
    }

    /** Pauses after so many earlier failures in a row, for about a millisecond at most. */
    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on what the scheduler makes of a yield.
    public static void pause(int failures) {
        if (failures < SPINS) {
            for (int i = 0; i < SHORTEST_SPIN << failures; i++) {
                Thread.onSpinWait();
            }
        } else if (failures < SPINS + YIELDS || Thread.currentThread().isInterrupted()) {
            // An interrupted thread cannot park, so it would never make room otherwise.
            Thread.yield();
        } else {
            LockSupport.parkNanos(FIRST_SLEEP_NANOS << Math.min(failures - SPINS - YIELDS, MOST_DOUBLINGS));
        }
    }
}
