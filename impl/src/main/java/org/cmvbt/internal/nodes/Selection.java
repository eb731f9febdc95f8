package org.cmvbt.internal.nodes;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.cmvbt.internal.keys.KeyRange;

/**
 * The live entries of one node that a range query has to look at, in key order (section 5.2).
 *
 * <p>The paper has two ways to choose an inner node's children, and both are here for comparison. A query uses the
 * sweep-line, whose result the node keeps for the next query, so that mostly just a binary search for each end is left.
 */
public final class Selection<K, V> {
    private static final short[] NOTHING = {};

    /** The selected slots are those from position {@link #start} up to {@link #end}. */
    private short[] slots = NOTHING;

    private int start;
    private int end;

    /** Those of the selected leaf, which may drop them once the snapshot is closed. */
    private Object[] cells = Node.NO_CELLS;

    private final KeyRange<K> range;

    public Selection(KeyRange<K> range) {
        this.range = range;
    }

    public void selectRecords(Leaf<K, V> leaf, int count) {
        select(leaf, count);
        cells = leaf.cells;
    }

    /** Counts a leaf's records in the range at a version, and selects none. Often the status alone tells. */
    public int countRecords(Leaf<K, V> leaf, long version) {
        long status = leaf.status();
        int count = leaf.countAt(version, status);
        if (range.isEverything() && count == Status.count(status)) {
            return Status.live(status);
        }
        selectRecords(leaf, count);
        int records = size();
        start = end;
        return records;
    }

    public void select(Node<K, V> node, int count) {
        cut(node, node.liveSlots(count), count);
    }

    public void selectBySweepLine(Inner<K, V> node, int count) {
        KeyOrder order = new KeyOrder(count);
        cut(node, Arrays.copyOf(order.slots, node.listLive(count, order)), count);
    }

    /** One point search after another, each for the high fence that the one before it found. */
    public void selectIteratively(Inner<K, V> node, int count) {
        slots = new short[count];
        start = 0;
        end = 0;
        K key = range.from();
        do {
            int entry = node.findChild(key, count, range.comparator());
            if (!node.overlaps(entry, range)) {
                break;
            }
            slots[end++] = (short) entry;
            key = node.high(entry);
        } while (key != node.high(node.base - 1));
    }

    /** Selects those of the sorted slots that are neither below nor above the range. */
    private void cut(Node<K, V> node, short[] sorted, int count) {
        int size = sorted.length;
        // In all but the first and last node of a scan, one look at each end shows that nothing is to be cut off.
        int first = size > 0 && node.isBelow(sorted[0], range) ? node.boundary(sorted, count, range, false) : 0;
        int last = size > first && node.isAbove(sorted[size - 1], range)
                ? Math.max(first, node.boundary(sorted, count, range, true))
                : size;
        // Assigned last, so that a comparator that throws leaves nothing selected.
        slots = sorted;
        start = first;
        end = last;
    }

    public boolean isEmpty() {
        return start == end;
    }

    public int size() {
        return end - start;
    }

    /** The slot of the entry that so many selected ones come before. */
    public int slot(int index) {
        return slots[start + index];
    }

    /** The key of a selected record. If its leaf has been reused since, this is any key or null. */
    @SuppressWarnings("unchecked") // As in Node.key.
    public K key(int slot) {
        return (K) cells[Node.keyCell(slot)];
    }

    /** The value of a selected record, on the same terms as its key. */
    @SuppressWarnings("unchecked") // As in Node.payload.
    public V value(int slot) {
        return (V) cells[Node.payloadCell(slot)];
    }

    /** Passes all selected records to the action, running the check before each, and leaves none selected. */
    public void drainRecords(Runnable check, BiConsumer<? super K, ? super V> action) {
        short[] selected = slots;
        for (int i = start, last = end; i < last; i++) {
            check.run();
            action.accept(key(selected[i]), value(selected[i]));
        }
        start = end;
    }

    /** The slot that a scan in the given direction comes to next. */
    public int peek(boolean descending) {
        return slots[descending ? end - 1 : start];
    }

    public void advance(boolean descending) {
        if (descending) {
            end--;
        } else {
            start++;
        }
    }
}
