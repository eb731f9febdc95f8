package org.cmvbt.internal;

import java.util.function.IntPredicate;
import org.cmvbt.internal.view.KeyRange;
import org.jspecify.annotations.Nullable;

/**
 * The live entries of one node that a range query has to look at, in key order (section 5.2). They are the slots at
 * positions {@link #start} to {@link #end} of {@link #order}.
 *
 * <p>The paper has two ways to choose an inner node's children, and both are here. The sweep-line serves, because on
 * this node layout it compares keys only at the ends of the range.
 */
final class Selection<K, V> {
    final KeyOrder order;
    int start;
    int end;

    private final KeyRange<K> range;

    Selection(Capacity capacity, KeyRange<K> range) {
        this.order = new KeyOrder(capacity);
        this.range = range;
    }

    void selectRecords(Leaf<K, V> leaf, int count) {
        select(leaf, count, slot -> range.isBelow(leaf.keys[slot]), slot -> range.isAbove(leaf.keys[slot]));
    }

    void selectBySweepLine(Inner<K, V> node, int count) {
        select(node, count, slot -> endsBelow(node.high(slot)), slot -> startsAbove(node.low(slot)));
    }

    /** One point search after another, each for the high fence that the one before it found. */
    void selectIteratively(Inner<K, V> node, int count) {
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
        start = 0;
        end = size;
    }

    private boolean endsBelow(@Nullable K highFence) {
        return highFence != null && range.startsAtOrAbove(highFence);
    }

    private boolean startsAbove(@Nullable K lowFence) {
        return lowFence != null && range.isAbove(lowFence);
    }

    private void select(Node<K, V> node, int count, IntPredicate below, IntPredicate above) {
        int size = node.listLive(count, order);
        // In all but the first and last node of a scan, one look at each end shows that nothing is to be cut off.
        int first = size > 0 && below.test(order.slots[0]) ? firstWhere(below.negate(), size) : 0;
        int last = size > 0 && above.test(order.slots[size - 1]) ? firstWhere(above, size) : size;
        // Assigned last, so that a comparator that throws leaves nothing selected.
        start = first;
        end = Math.max(first, last);
    }

    /** Binary search for the first position from which on the slots pass the test. */
    private int firstWhere(IntPredicate test, int size) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(order.slots[middle])) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    void reverse() {
        short[] slots = order.slots;
        for (int left = start, right = end - 1; left < right; left++, right--) {
            short swapped = slots[left];
            slots[left] = slots[right];
            slots[right] = swapped;
        }
    }

    boolean isEmpty() {
        return start == end;
    }

    int firstSlot() {
        return order.slots[start];
    }

    void dropFirst() {
        start++;
    }
}
