package org.cmvbt.internal.nodes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The live entries of one node that a range query has to look at, in key order (section 5.2).
 *
 * <p>The paper has two ways to choose an inner node's children, and both are here. The sweep-line serves, because on
 * this node layout it compares keys only at the ends of the range.
 */
public final class Selection<K, V> {
    /** The selected slots are those from position {@link #start} up to {@link #end}. */
    private short[] slots;

    private int start;
    private int end;

    /** Those of the selected leaf, which may drop them once the snapshot is closed. */
    private Object[] cells = Node.NO_CELLS;

    private final KeyOrder order;
    private final KeyRange<K> range;

    public Selection(Capacity capacity, KeyRange<K> range) {
        this.order = new KeyOrder(capacity);
        this.slots = order.slots;
        this.range = range;
    }

    public void selectRecords(Leaf<K, V> leaf, int count) {
        short[] live = leaf.liveSlots(count, order);
        if (range.isEverything()) {
            slots = live;
            start = 0;
            end = live.length;
        } else {
            select(live, live.length, slot -> range.isBelow(leaf.key(slot)), slot -> range.isAbove(leaf.key(slot)));
        }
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

    public void selectBySweepLine(Inner<K, V> node, int count) {
        select(
                order.slots,
                node.listLive(count, order),
                slot -> endsBelow(node.high(slot)),
                slot -> startsAbove(node.low(slot)));
    }

    /** One point search after another, each for the high fence that the one before it found. */
    public void selectIteratively(Inner<K, V> node, int count) {
        K nodeHigh = node.high(node.base - 1);
        K key = range.from();
        int size = 0;
        while (true) {
            int entry = node.findChild(key, count, range.comparator());
            if (endsBelow(node.high(entry)) || startsAbove(node.low(entry))) {
                break;
            }
            order.slots[size++] = (short) entry;
            key = node.high(entry);
            if (key == nodeHigh) {
                break;
            }
        }
        slots = order.slots;
        start = 0;
        end = size;
    }

    private boolean endsBelow(@Nullable K highFence) {
        return highFence != null && range.startsAtOrAbove(highFence);
    }

    private boolean startsAbove(@Nullable K lowFence) {
        return lowFence != null && range.isAbove(lowFence);
    }

    /** Selects those of the sorted slots that are neither below nor above the range. */
    private void select(short[] sorted, int size, IntPredicate below, IntPredicate above) {
        // In all but the first and last node of a scan, one look at each end shows that nothing is to be cut off.
        int first = size > 0 && below.test(sorted[0]) ? firstWhere(below.negate(), sorted, size) : 0;
        int last = size > 0 && above.test(sorted[size - 1]) ? firstWhere(above, sorted, size) : size;
        // Assigned last, so that a comparator that throws leaves nothing selected.
        slots = sorted;
        start = first;
        end = Math.max(first, last);
    }

    /** Binary search for the first position from which on the slots pass the test. */
    private static int firstWhere(IntPredicate test, short[] sorted, int size) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(sorted[middle])) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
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

    /** Copies up to so many of the selected records, from one end. */
    public List<Map.Entry<K, V>> copyRecords(boolean descending, int most) {
        int size = Math.min(most, size());
        List<Map.Entry<K, V>> records = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            int slot = slots[descending ? end - 1 - i : start + i];
            records.add(Map.entry(key(slot), value(slot)));
        }
        return records;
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
