package org.cmvbt.internal.nodes;

/**
 * The 8-byte status word of a node (section 3.2), as functions of a {@code long}.
 *
 * <pre>
 *   63      36      35         34       33        32      31          16 15           0
 *  +----------+-----------+--------+---------+---------+--------------+--------------+
 *  |  holder  | overtaken | sealed | retired | latched | live entries | dead entries |
 *  +----------+-----------+--------+---------+---------+--------------+--------------+
 * </pre>
 *
 * Overwritten entries and tombstones are dead. Live and dead add up to the length of the committed section, which every
 * commit increases, so a status that has once been superseded never comes back while the node is in use.
 *
 * <p>Three parts are not in the paper. The holder is the number of the seat that has the latch. A reader sets the
 * overtaken bit to make the holder's commit fail. A sealed node counts as unsafe whatever its counters say, which is how
 * a leaf that no one writes gets replaced.
 */
public final class Status {
    public static final long LATCHED = 1L << 32;
    public static final long RETIRED = 1L << 33;
    static final long SEALED = 1L << 34;
    static final long OVERTAKEN = 1L << 35;

    private static final int HOLDER_SHIFT = 36;
    private static final int COUNTER_BITS = 16;
    private static final int COUNTER_MASK = (1 << COUNTER_BITS) - 1;

    private Status() {}

    /** The status of an unlatched node with {@code count} committed entries, of which {@code live} are live. */
    public static long of(int count, int live) {
        return (long) live << COUNTER_BITS | (count - live);
    }

    /** The same status, neither latched nor retired. */
    static long unlatched(long status) {
        return status & ((1L << HOLDER_SHIFT) - 1) & ~(LATCHED | RETIRED | OVERTAKEN);
    }

    /** The same status, latched from the given seat. */
    static long latched(long status, int holder) {
        return unlatched(status) | LATCHED | (long) holder << HOLDER_SHIFT;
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

    public static boolean isOvertaken(long status) {
        return (status & OVERTAKEN) != 0;
    }

    public static boolean isSealed(long status) {
        return (status & SEALED) != 0;
    }
}
