package org.cmvbt.internal.nodes;

import java.util.Arrays;
import java.util.Comparator;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * An append-only node (section 3.2). Its entries are spread over parallel arrays, and an entry's index is its slot.
 *
 * <pre>
 *   0              base                 count                B
 *   +--------------+--------------------+--------------------+
 *   | base         | tail               | uncommitted        |
 *   | in key order | in version order   | the latch holder's |
 *   +--------------+--------------------+--------------------+
 *    \_______ committed: immutable ____/
 * </pre>
 *
 * The base is what the node was born with. The count comes from the {@link Status}. Since the tail is in version order,
 * the node as of any version is a prefix of its entries, so every query here takes a count and no version.
 *
 * <p>No field here is volatile. Each part of an entry is written before the commit that makes it reachable, and then
 * not until the node is reused.
 */
public abstract sealed class Node<K, V> extends Latchable permits Leaf, Inner {
    private static final long[] NO_LONGS = {};
    static final Object[] NO_CELLS = {};

    /** Two cells for each entry, side by side: a key and its value, or a low fence and its child. */
    Object[] cells;

    /** Unused in a leaf's base: whoever can reach the leaf sees all of that. */
    long[] versions;

    /** The keys of the base, if they are integers. See {@link UnboxedKeys}. */
    long[] unboxed;

    /** The class of those keys, or null if they are no integers. */
    @Nullable
    Class<?> unboxedClass;

    int base;

    private int level;
    private long birth;

    Node(long id, long[] versions, long[] unboxed, StepHook hook) {
        super(id, hook);
        this.cells = new Object[2 * versions.length];
        this.versions = versions;
        this.unboxed = unboxed;
    }

    /** Begins the life of a node that is new or has been cleared. */
    public final void reset(int newLevel, long newBirth) {
        unboxedClass = null;
        base = 0;
        level = newLevel;
        birth = newBirth;
        initStatus(Status.of(0, 0));
    }

    /** The distance to the leaves. */
    public final int level() {
        return level;
    }

    /** The version of the reorganization that made this node. */
    public final long birth() {
        return birth;
    }

    /** How many entries the node was born with. */
    public final int base() {
        return base;
    }

    /** The version of an entry. That of a record which the node was born with counts as the birth. */
    public final long version(int slot) {
        return slot < base && this instanceof Leaf ? birth : versions[slot];
    }

    @SuppressWarnings("unchecked") // Only setCells stores anything.
    public final K key(int slot) {
        return (K) cells[keyCell(slot)];
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Values in a leaf, children in an inner node.
    final <T> T payload(int slot) {
        return (T) cells[payloadCell(slot)];
    }

    static int keyCell(int slot) {
        return 2 * slot;
    }

    static int payloadCell(int slot) {
        return 2 * slot + 1;
    }

    final void setCells(int slot, @Nullable K key, @Nullable Object payload) {
        cells[keyCell(slot)] = key;
        cells[payloadCell(slot)] = payload;
    }

    /** Whether anything has been appended in this slot, committed or not. */
    public final boolean isFilled(int slot) {
        return slot < versions.length && (key(slot) != null || payload(slot) != null);
    }

    /** Adds the entries in {@code slots[from]} up to {@code slots[to]} of a node of the same kind to the base. */
    void inherit(Node<K, V> source, short[] slots, int from, int to) {
        for (int i = from; i < to; i++) {
            int slot = slots[i];
            setCells(base, source.key(slot), source.payload(slot));
            unboxed[base] = source.unboxedKey(slot);
            base++;
        }
        sealBase();
    }

    /** Counts what has been put in the base so far. */
    final void sealBase() {
        unboxedClass = base == 0 ? null : UnboxedKeys.classOf(key(base - 1));
        initStatus(Status.of(base, base));
    }

    /** An entry's key as a primitive, if possible without following the pointer to it. */
    long unboxedKey(int slot) {
        return slot < base ? unboxed[slot] : UnboxedKeys.of(key(slot));
    }

    /** Lists the slots that are live among the first {@code count}, in key order, and returns how many they are. */
    abstract int listLive(int count, KeyOrder order);

    /** Reads the status, and returns how many of the committed entries existed at the given version. */
    public final int countAt(long version) {
        return countAt(version, status());
    }

    final int countAt(long version, long status) {
        int count = Status.count(status);
        while (count > base && versions[count - 1] > version) {
            count--;
        }
        return count;
    }

    /** Searches the base from slot {@code first} on, with a result like that of {@link Arrays#binarySearch}. */
    final int searchBase(int first, K key, Comparator<? super K> comparator) {
        if (first < base && UnboxedKeys.serve(comparator, key, unboxedClass)) {
            return UnboxedKeys.search(unboxed, first, base, UnboxedKeys.of(key));
        }
        int low = first;
        int high = base - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int side = comparator.compare(key, key(middle));
            if (side == 0) {
                return middle;
            } else if (side > 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -low - 1;
    }

    @Override
    public void discardUncommitted() {
        Arrays.fill(cells, keyCell(Status.count(settledStatus())), cells.length, null);
    }

    @Override
    public void clear() {
        Arrays.fill(cells, null);
    }

    @Override
    public void free() {
        cells = NO_CELLS;
        versions = NO_LONGS;
        unboxed = NO_LONGS;
    }
}
