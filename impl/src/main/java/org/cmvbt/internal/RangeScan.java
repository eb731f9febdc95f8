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

    // The current leaf. Its arrays are held directly, since the leaf may drop them once the snapshot is closed.
    private final Selection<K, V> rows;
    private K[] keys = Node.emptyArray();
    private V[] values = Node.emptyArray();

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
        lease.checkOpen();
        return !rows.isEmpty() || nextLeaf();
    }

    @Override
    public Map.Entry<K, V> next() {
        if (rows.isEmpty() && !nextLeaf()) {
            throw new NoSuchElementException();
        }
        int slot = rows.firstSlot();
        rows.dropFirst();
        K key = keys[slot];
        V value = values[slot];
        lease.checkOpen();
        return Map.entry(key, value);
    }

    /** Passes all rows of a new scan to the action, without making an entry for each. */
    void forEachRow(BiConsumer<? super K, ? super V> action) {
        while (nextLeaf()) {
            // In locals, because the fence in checkOpen would force fields to be read again for each row.
            short[] slots = rows.order.slots;
            K[] leafKeys = keys;
            V[] leafValues = values;
            Lease held = lease;
            for (int i = rows.start, end = rows.end; i < end; i++) {
                K key = leafKeys[slots[i]];
                V value = leafValues[slots[i]];
                held.checkOpen();
                action.accept(key, value);
            }
            rows.start = rows.end;
        }
    }

    /** Walks on to the next leaf that has rows in the range, if there is one. */
    private boolean nextLeaf() {
        lease.beginWalk();
        try {
            if (!started) {
                visit(parts.rootStar().at(version));
                started = true;
            }
            while (rows.isEmpty() && frame != null) {
                Frame<K, V> top = frame;
                if (top.children().isEmpty()) {
                    frame = top.parent();
                } else {
                    visit(top.node().child(top.children().firstSlot()));
                    top.children().dropFirst();
                }
            }
            return !rows.isEmpty();
        } finally {
            lease.endWalk();
        }
    }

    private void visit(Node<K, V> node) {
        int count = node.countAt(version);
        if (node instanceof Inner<K, V> inner) {
            Selection<K, V> children = new Selection<>(parts.capacity(), range);
            children.selectBySweepLine(inner, count);
            frame = new Frame<>(inner, inScanOrder(children), frame);
        } else {
            Leaf<K, V> leaf = (Leaf<K, V>) node;
            rows.selectRecords(leaf, count);
            inScanOrder(rows);
            keys = leaf.keys;
            values = leaf.values;
        }
    }

    private Selection<K, V> inScanOrder(Selection<K, V> selection) {
        if (descending) {
            selection.reverse();
        }
        return selection;
    }
}
