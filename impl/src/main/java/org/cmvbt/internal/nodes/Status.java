package org.cmvbt.internal.nodes;

/**
 * The 8-byte status word of a node (section 3.2), as functions of a {@code long}.
 *
 * <pre>
 *   63      34    33        32      31          16 15           0
 *  +----------+---------+---------+--------------+--------------+
 *  |  unused  | retired | latched | live entries | dead entries |
 *  +----------+---------+---------+--------------+--------------+
 * </pre>
 *
 * Overwritten entries and tombstones are dead. Live and dead add up to the length of the committed section, which every
 * commit increases, so a status that has once been superseded never comes back while the node is in use.
 */
public final class Status {
    public static final long LATCHED = 1L << 32;
    public static final long RETIRED = 1L << 33;

    private static final int COUNTER_BITS = 16;
    private static final int COUNTER_MASK = (1 << COUNTER_BITS) - 1;

    private Status() {}

    /** The status of an unlatched node with {@code count} committed entries, of which {@code live} are live. */
    public static long of(int count, int live) {
        return (long) live << COUNTER_BITS | (count - live);
    }

    /** The same counters, neither latched nor retired. */
    static long unlatched(long status) {
        return status & ~(LATCHED | RETIRED);
    }

    public static int live(long status) {
        return (int) (status >>> COUNTER_BITS) & COUNTER_MASK;
    }

    public static int dead(long status) {
        return (int) status & COUNTER_MASK;
    }

    /** The number of committed entries. */
    public static int count(long status) {
        return live(status) + dead(status);
    }

    public static boolean isLatched(long status) {
        return (status & LATCHED) != 0;
    }

    public static boolean isRetired(long status) {
        return (status & RETIRED) != 0;
    }
}
