package org.cmvbt.internal.nodes;

import java.util.Comparator;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Leaf} finds a key in its tail, and its key order. A reader of the protocol can skip this.
 *
 * <p>The tail is not sorted, but the writer of each tail entry knew where its key belongs, and left that behind as a
 * link. A link names an earlier key by the slot where that key first occurs, and says either "the same key" or "right
 * after that key, as things stand".
 *
 * <pre>
 *   slot    0    1    2  |    3         4         5         6
 *   key     10   20   30 |    25        20        22        25
 *   value   a    b    c  |    d         e         f         (tombstone)
 *   link                 | after(1)  same(1)   after(1)  same(3)
 * </pre>
 *
 * So a lookup compares its key with the few tail entries that went into its own gap, and a scan gets the key order
 * (slots 0, 4, 5, 2) without comparing any keys.
 */
public abstract sealed class LeafLayout<K, V> extends Node<K, V> permits Leaf {
    private static final short[] NO_LINKS = {};

    /** Stands for the slot of a key below all keys. */
    private static final int START = -1;

    private static final short END = -1;

    /** The table of {@link #listLive} for a leaf that has the largest base and no tail. */
    private static final short[] SORTED = sortedTable();

    private short[] links;

    /**
     * A bit for each slot, modulo 128, whose entry a later one has superseded. It spares most lookups the tail. A benign
     * race: a reader sees the bits of all entries that it counts, and any further bit only costs it a search.
     */
    private long supersededLow;

    private long supersededHigh;

    /** Only the tail has versions and only the base has unboxed keys, so one array holds both. */
    LeafLayout(long id, long[] longs, StepHook hook) {
        super(id, longs, longs, hook);
        links = new short[longs.length];
    }

    public @Nullable V value(int slot) {
        return payload(slot);
    }

    /**
     * Finds the key's place among the first {@code count} entries, to be passed to {@link Leaf#valueAt} and {@link
     * Leaf#appendAndCommit}. It is the link that a new entry for the key would get.
     */
    public int locate(K key, int count, Comparator<? super K> comparator) {
        int found = searchBase(0, key, comparator);
        if (found >= 0) {
            return same(found);
        }
        int gap = after(-found - 2);
        for (int slot = base; slot < count; slot++) {
            if (links[slot] == gap) {
                int side = comparator.compare(key, key(slot));
                if (side == 0) {
                    return same(slot);
                }
                if (side > 0) {
                    gap = after(slot);
                }
            }
        }
        return gap;
    }

    /** The slot of the newest entry for a key that is there. */
    final int newestSlot(int link, int count) {
        if (mayBeSuperseded(slotOf(link))) {
            for (int slot = count - 1; slot >= base; slot--) {
                if (links[slot] == link) {
                    return slot;
                }
            }
        }
        return slotOf(link);
    }

    final void link(int slot, int place) {
        links[slot] = (short) place;
        if (isSame(place)) {
            noteSuperseded(slotOf(place));
        }
    }

    private void noteSuperseded(int slot) {
        // A shift looks at the low six bits of its distance only.
        if ((slot & Long.SIZE) == 0) {
            supersededLow |= 1L << slot;
        } else {
            supersededHigh |= 1L << slot;
        }
    }

    private boolean mayBeSuperseded(int slot) {
        return (((slot & Long.SIZE) == 0 ? supersededLow : supersededHigh) >>> slot & 1) != 0;
    }

    final int firstSlotOfKey(int slot) {
        return slot >= base && isSame(links[slot]) ? slotOf(links[slot]) : slot;
    }

    /**
     * Replays the links into a linked list of keys. The list lives in a table that is indexed by link: for the key that
     * first occurs in slot s, {@code after(s)} holds the next key and {@code same(s)} holds its newest slot.
     */
    @Override
    int listLive(int count, KeyOrder order) {
        short[] table = order.table;
        System.arraycopy(SORTED, 0, table, 0, after(base));
        table[after(base - 1)] = END;
        for (int slot = base; slot < count; slot++) {
            // These lines serve both kinds of link. For a repeated key the first two fill cells that no one reads.
            table[same(slot)] = (short) slot;
            table[after(slot)] = table[links[slot]];
            table[links[slot]] = (short) slot;
        }
        int size = 0;
        for (int first = table[after(START)]; first != END; first = table[after(first)]) {
            short newest = table[same(first)];
            order.slots[size] = newest;
            size += value(newest) != null ? 1 : 0;
        }
        return size;
    }

    @Override
    public void clear() {
        super.clear();
        supersededLow = 0;
        supersededHigh = 0;
    }

    @Override
    public void free() {
        super.free();
        links = NO_LINKS;
    }

    private static int after(int slot) {
        return 2 * slot + 2;
    }

    private static int same(int slot) {
        return 2 * slot + 3;
    }

    /** Whether a place is that of a key which has an entry. */
    static boolean isSame(int link) {
        return (link & 1) != 0;
    }

    private static int slotOf(int link) {
        return (link >> 1) - 1;
    }

    /** The length of a table with a cell for every link. */
    static int linkCount(int capacity) {
        return after(capacity);
    }

    private static short[] sortedTable() {
        short[] table = new short[linkCount(Capacity.MAX)];
        for (int slot = START; slot < Capacity.MAX; slot++) {
            table[after(slot)] = (short) (slot + 1);
            table[same(slot)] = (short) slot;
        }
        return table;
    }
}
