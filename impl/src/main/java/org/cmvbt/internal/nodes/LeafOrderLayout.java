package org.cmvbt.internal.nodes;

import java.util.Arrays;
import java.util.Objects;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/** How a {@link Leaf} gets its key order from its links, without comparing keys. A reader of the protocol can skip this. */
public abstract sealed class LeafOrderLayout<K, V> extends LeafLayout<K, V> permits Leaf {
    /** The table of {@link #listLive} for a leaf that has the largest base and no tail. */
    private static final short[] SORTED = sortedTable();

    /** For more new entries than these, it is quicker to list all anew. */
    private static final int MOST_CAUGHT_UP = 4;

    LeafOrderLayout(long id, long[] longs, StepHook hook) {
        super(id, longs, hook);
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

    /** Each new entry takes the place of its key's last, or goes in before the key that was next when it was written. */
    @Override
    short @Nullable [] catchUp(short[] slots, int known, int count) {
        short[] order = slots;
        for (int slot = known; slot < count; slot++) {
            int place = placeOfEntry(slot);
            int position = count - known > MOST_CAUGHT_UP ? -1 : positionOf(place, order, slot);
            if (position < 0) {
                return null;
            }
            int removed = isSame(place) ? 1 : 0;
            // The value of an entry that has been superseded is not for this reader, so it keeps its place until then.
            int added = newestSlot(firstSlotOfKey(slot), count) != slot || value(slot) != null ? 1 : 0;
            short[] next = Arrays.copyOf(order, order.length - removed + added);
            System.arraycopy(order, position + removed, next, position + added, order.length - position - removed);
            Arrays.fill(next, position, position + added, (short) slot);
            order = next;
        }
        return order;
    }

    /** A search for the bound can use the unboxed keys, and so is quicker than halving the live slots. */
    @Override
    int boundary(short[] sorted, int count, KeyRange<K> range, boolean end) {

        int place = locate(Objects.requireNonNull(end ? range.to() : range.from()), count, range.comparator());
        int position = positionOf(place, sorted, count);
        if (position < 0) {
            return super.boundary(sorted, count, range, end);
        }
        return isSame(place) && (end ? range.toInclusive() : !range.fromInclusive()) ? position + 1 : position;
    }

    /** Returns how many live keys come before a place, or -1 if the key in it or after it has been deleted. */
    private int positionOf(int place, short[] sorted, int count) {
        int slot = slotIn(place);
        if (slot == END) {
            return sorted.length;
        }
        int newest = isSame(place) ? slot : newestSlot(slot, count);
        if (newest < sorted.length && sorted[newest] == newest) {
            return newest;
        }
        for (int low = 0, high = sorted.length - 1; low <= high; low++, high--) {
            if (sorted[low] == newest || sorted[high] == newest) {
                return sorted[low] == newest ? low : high;
            }
        }
        return -1;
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
