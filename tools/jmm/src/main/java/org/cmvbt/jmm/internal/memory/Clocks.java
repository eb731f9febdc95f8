package org.cmvbt.jmm.internal.memory;

import org.cmvbt.shared.internal.report.NoVerdictException;

/**
 * Vector clocks, as functions of a {@code long}. A clock has 15 bits of time for each thread, and one spare bit above
 * them, which lets one subtraction compare all four.
 */
public final class Clocks {
    public static final int MOST_THREADS = 4;

    private static final int BITS = 16;
    private static final long TIME = 0x7FFF;
    private static final long SPARE_BITS = 0x8000_8000_8000_8000L;

    private Clocks() {}

    /** The clock one tick later for the given thread. */
    public static long tick(long clock, int thread) {
        long later = clock + (1L << (BITS * thread));
        if ((later & SPARE_BITS) != 0) {
            throw new NoVerdictException("a thread is too long for its vector clock");
        }
        return later;
    }

    /** The clock with the time of all other threads set to 0. It stands for one event of the given thread. */
    public static long only(long clock, int thread) {
        return clock & (TIME << (BITS * thread));
    }

    /** Whether the first clock is nowhere behind the second. */
    public static boolean covers(long clock, long other) {
        return (((clock | SPARE_BITS) - other) & SPARE_BITS) == SPARE_BITS;
    }

    /** The later time for each thread. */
    public static long join(long one, long other) {
        long ahead = ((one | SPARE_BITS) - other) & SPARE_BITS;
        long fromOne = ahead - (ahead >>> (BITS - 1));
        return (one & fromOne) | (other & ~fromOne);
    }
}
