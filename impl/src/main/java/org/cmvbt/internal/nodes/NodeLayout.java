package org.cmvbt.internal.nodes;

import java.util.Arrays;
import java.util.Comparator;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Node} keeps its entries in parallel arrays, and what makes searching its base and scanning it fast. A reader
 * of the protocol can skip this.
 */
public abstract sealed class NodeLayout<K, V> extends Latchable permits Node {
    private static final long[] NO_LONGS = {};

    static final Object[] NO_CELLS = {};

    /** The live slots in key order, as a scan found them when the node had {@code count} entries. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and no one writes to the array.
    private record Sorted(int count, short[] slots) {}

    /** Two cells for each entry, side by side: a key and its value, or a low fence and its child. */
    Object[] cells;

    /** Unused in a leaf's base: whoever can reach the leaf sees all of that. */
    long[] versions;

    /** The keys of the base, as primitives. See {@link UnboxedKeys}. */
    long[] unboxed;

    /** The class of those keys, or null if they have not been unboxed. */
    private @Nullable Class<?> unboxedClass;

    /** If they are text, what they all begin with. */
    private String prefix = "";

    /** So that a search need not wait for the prefix itself to be fetched. */
    private int prefixLength;

    int base;

    /**
     * The one thing that readers write: the order that the last scan worked out, kept for the next. A benign race, as in
     * String.hashCode. The record is immutable and right for its count, whichever one a thread gets to see.
     */
    private @Nullable Sorted sorted;

    NodeLayout(long id, long[] versions, long[] unboxed, StepHook hook) {
        super(id, hook);
        this.cells = new Object[2 * versions.length];
        this.versions = versions;
        this.unboxed = unboxed;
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

    /** Counts what has been put in the base so far, and unboxes its keys. */
    final void finishBase() {
        if (base > 0) {
            K last = key(base - 1);
            unboxedClass = UnboxedKeys.classOf(last);
            prefix = UnboxedKeys.commonPrefix(key(0) == null ? key(1) : key(0), last);
            prefixLength = prefix.length();
        }
        for (int slot = 0; slot < base; slot++) {
            unboxed[slot] = UnboxedKeys.of(key(slot), prefixLength);
        }
        initStatus(Status.of(base, base));
    }

    /** Lists the slots that are live among the first {@code count}, in key order, and returns how many they are. */
    abstract int listLive(int count, KeyOrder order);

    /** Returns the order for a larger count, if it is quicker to make from that for a smaller one than anew, or else null. */
    short @Nullable [] catchUp(short[] slots, int known, int count) {
        return null;
    }

    /** What {@link #listLive} lists, from an earlier scan if possible. The caller must not change the result. */
    final short[] liveSlots(int count) {
        Sorted kept = sorted;
        if (kept != null && kept.count() == count) {
            return kept.slots();
        }
        short[] slots = kept != null && kept.count() < count ? catchUp(kept.slots(), kept.count(), count) : null;
        if (slots == null) {
            KeyOrder order = new KeyOrder(count);
            slots = Arrays.copyOf(order.slots, listLive(count, order));
        }
        if (kept == null || kept.count() < count) {
            sorted = new Sorted(count, slots);
        }
        return slots;
    }

    /** Loads the start of each object that a scan needs, and returns a sum that means nothing. See {@link ReadAhead}. */
    final int touchArrays() {
        int count = Status.count(settledStatus());
        Sorted kept = sorted;
        return cells.length + (count > base ? (int) versions[count - 1] : 0) + (kept == null ? 0 : kept.count());
    }

    /** Searches the base from slot {@code first} on, with a result like that of {@link Arrays#binarySearch}. */
    final int searchBase(int first, K key, Comparator<? super K> comparator) {
        int low = first;
        int high = base - 1;
        if (first < base && UnboxedKeys.serve(comparator, key, unboxedClass)) {
            if (!(key instanceof String text)) {
                return UnboxedKeys.search(unboxed, first, base, UnboxedKeys.of(key, prefixLength));
            }
            if (!text.startsWith(prefix)) {
                return -(text.compareTo(prefix) < 0 ? first : base) - 1;
            }
            long head = UnboxedKeys.of(text, prefixLength);
            high = UnboxedKeys.search(unboxed, first, base, head);
            if (high < 0) {
                return high;
            }
            // Only the keys with the same head are left to the comparator, and mostly that is one.
            low = high == first || unboxed[high - 1] != head ? high : first;
        }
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
        unboxedClass = null;
        prefix = "";
        sorted = null;
    }

    @Override
    public void free() {
        cells = NO_CELLS;
        versions = NO_LONGS;
        unboxed = NO_LONGS;
    }
}
