package org.cmvbt.internal.nodes;

import java.util.Arrays;
import java.util.Comparator;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * A node whose entries are records: a key, a value and a version. An entry without a value is a tombstone.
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
public final class Leaf<K, V> extends Node<K, V> {
    private static final short[] NO_LINKS = {};

    /** Stands for the slot of a key below all keys. */
    private static final int START = -1;

    private static final short END = -1;

    /** The table of {@link #listLive} for a leaf that has the largest base and no tail. */
    private static final short[] SORTED = sortedTable();

    /** Stands in for a value that no one can see any more. It is not null, which would make its entry a tombstone. */
    private static final Object FORGOTTEN = new Object();

    private short[] links;

    /**
     * A bit for each slot, modulo 128, whose entry a later one has superseded. It spares most lookups the tail. A benign
     * race: a reader sees the bits of all entries that it counts, and any further bit only costs it a search.
     */
    private long supersededLow;

    private long supersededHigh;

    public Leaf(long id, int capacity, StepHook hook) {
        this(id, new long[capacity], hook);
    }

    /** Only the tail has versions and only the base has unboxed keys, so one array holds both. */
    private Leaf(long id, long[] longs, StepHook hook) {
        super(id, longs, longs, hook);
        links = new short[longs.length];
    }

    public @Nullable V value(int slot) {
        return payload(slot);
    }

    /**
     * Finds the key's place among the first {@code count} entries, to be passed to {@link #valueAt} and {@link
     * #appendAndCommit}. It is the link that a new entry for the key would get.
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

    /** Returns the value of the key in the given place, or null if the key is absent or deleted. */
    public @Nullable V valueAt(int place, int count) {
        return isSame(place) ? value(newestSlot(place, count)) : null;
    }

    private int newestSlot(int link, int count) {
        if (mayBeSuperseded(slotOf(link))) {
            for (int slot = count - 1; slot >= base; slot--) {
                if (links[slot] == link) {
                    return slot;
                }
            }
        }
        return slotOf(link);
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

    private int firstSlotOfKey(int slot) {
        return slot >= base && isSame(links[slot]) ? slotOf(links[slot]) : slot;
    }

    /** Append_and_Commit, for a writer that latched this leaf at {@code status}. A null value deletes the key. */
    public void appendAndCommit(long status, int place, K key, @Nullable V value, long version) {
        int count = Status.count(status);
        int newest = isSame(place) ? newestSlot(place, count) : START;
        boolean wasLive = newest != START && value(newest) != null;
        int live = Status.live(status) - (wasLive ? 1 : 0) + (value != null ? 1 : 0);
        // As in TreeMap, a key that is present keeps its spelling, even if the comparator ignores that.
        append(count, place, wasLive ? key(newest) : key, value, version);
        commit(Status.of(count + 1, live));
    }

    private void append(int slot, int link, K key, @Nullable V value, long version) {
        setCells(slot, key, value);
        versions[slot] = version;
        links[slot] = (short) link;
        if (isSame(link)) {
            noteSuperseded(slotOf(link));
        }
        hook.after(Step.APPEND, id, version);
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
    boolean isBelow(int slot, KeyRange<K> range) {
        return range.isBelow(key(slot));
    }

    @Override
    boolean isAbove(int slot, KeyRange<K> range) {
        return range.isAbove(key(slot));
    }

    /** Tells whether anyone may still read a version from {@code from} up to {@code until}. */
    @FunctionalInterface
    public interface Versions {
        boolean anyIn(long from, long until);
    }

    /**
     * Lets go of the values of this dead leaf that are in none of the given versions. A reader loads only the value that a
     * key has in its own version, so it does not notice. The keys must stay, as searches compare with them.
     */
    public void forgetValuesOutside(Versions kept, long death) {
        int count = Status.count(settledStatus());
        long[] until = new long[count];
        Arrays.fill(until, death);
        for (int slot = count - 1; slot >= 0; slot--) {
            int first = firstSlotOfKey(slot);
            if (value(slot) != null && !kept.anyIn(version(slot), until[first])) {
                cells[payloadCell(slot)] = FORGOTTEN;
            }
            until[first] = version(slot);
        }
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

    private static boolean isSame(int link) {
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
