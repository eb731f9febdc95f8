package org.cmvbt.internal;

import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import org.cmvbt.internal.view.KeyRange;
import org.jspecify.annotations.Nullable;

/**
 * A range query (section 5.2): a depth-first walk of the B+-tree of one version, which goes on to the next leaf only
 * when the rows of the last one are used up. It reads each node's status once, and never visits a node that was not
 * alive at its version.
 */
final class RangeScan<K, V> implements Iterator<Map.Entry<K, V>> {
    /** An inner node on the way from the root, with the children that are still to be visited. */
    private record Frame<K, V>(
            Inner<K, V> node,
            Selection<K, V> children,
            @Nullable Frame<K, V> parent) {}

    private final Parts<K, V> parts;
    private final Lease lease;
    private final long version;
    private final KeyRange<K> range;
    private final boolean descending;

    private boolean started;
    private @Nullable Frame<K, V> frame;

    // The current leaf. Its cells are held directly, since the leaf may drop them once the snapshot is closed.
    private final Selection<K, V> rows;
    private Object[] cells = Node.NO_CELLS;

    RangeScan(Parts<K, V> parts, Lease lease, long version, KeyRange<K> range, boolean descending) {
        this.parts = parts;
        this.lease = lease;
        this.version = version;
        this.range = range;
        this.descending = descending;
        this.rows = new Selection<>(parts.capacity(), range);
    }

    @Override
    public boolean hasNext() {
        lease.checkNotClosedByThisThread();
        return !rows.isEmpty() || walkToNextLeaf();
    }

    @Override
    public Map.Entry<K, V> next() {
        if (rows.isEmpty() && !walkToNextLeaf()) {
            throw new NoSuchElementException();
        }
        int slot = rows.peek(descending);
        rows.advance(descending);
        K key = Node.keyIn(cells, slot);
        V value = Node.payloadIn(cells, slot);
        lease.checkOpen();
        return Map.entry(key, value);
    }

    private boolean walkToNextLeaf() {
        lease.beginWalk();
        try {
            return nextLeaf();
        } finally {
            lease.endWalk();
        }
    }

    /** Passes all rows of a new, ascending scan to the action. It is one long walk, so no row needs to be vouched for. */
    void forEachRow(BiConsumer<? super K, ? super V> action) {
        lease.beginWalk();
        try {
            while (nextLeaf()) {
                passRowsOfLeaf(action);
                lease.checkOpen();
            }
        } finally {
            lease.endWalk();
        }
    }

    private void passRowsOfLeaf(BiConsumer<? super K, ? super V> action) {
        short[] slots = rows.slots;
        for (int i = rows.start, end = rows.end; i < end; i++) {
            lease.checkNotClosedByThisThread();
            action.accept(Node.keyIn(cells, slots[i]), Node.payloadIn(cells, slots[i]));
        }
        rows.start = rows.end;
    }

    /** Goes on to the next leaf that has rows in the range, if there is one. */
    private boolean nextLeaf() {
        if (!started) {
            visit(parts.rootStar().at(version));
            started = true;
        }
        while (rows.isEmpty() && frame != null) {
            Frame<K, V> top = frame;
            if (top.children().isEmpty()) {
                frame = top.parent();
            } else {
                visit(top.node().child(top.children().peek(descending)));
                top.children().advance(descending);
            }
        }
        return !rows.isEmpty();
    }

    private void visit(Node<K, V> node) {
        int count = node.countAt(version);
        if (node instanceof Inner<K, V> inner) {
            Selection<K, V> children = new Selection<>(parts.capacity(), range);
            children.selectBySweepLine(inner, count);
            frame = new Frame<>(inner, children, frame);
        } else {
            rows.selectRecords((Leaf<K, V>) node, count);
            cells = node.cells;
        }
    }
}
