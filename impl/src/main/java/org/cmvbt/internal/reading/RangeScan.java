package org.cmvbt.internal.reading;

import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.KeyRange;
import org.cmvbt.internal.nodes.Leaf;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.RootStar;
import org.cmvbt.internal.nodes.Selection;
import org.cmvbt.internal.reclamation.Lease;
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

    private final RootStar<K, V> rootStar;
    private final Capacity capacity;
    private final Lease lease;
    private final KeyRange<K> range;
    private final boolean descending;

    private boolean started;
    private @Nullable Frame<K, V> frame;

    /** What is left of the current leaf. */
    private final Selection<K, V> rows;

    RangeScan(RootStar<K, V> rootStar, Capacity capacity, Lease lease, KeyRange<K> range, boolean descending) {
        this.rootStar = rootStar;
        this.capacity = capacity;
        this.lease = lease;
        this.range = range;
        this.descending = descending;
        this.rows = new Selection<>(capacity, range);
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
        K key = rows.key(slot);
        V value = rows.value(slot);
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
        Runnable check = lease::checkNotClosedByThisThread;
        lease.beginWalk();
        try {
            while (nextLeaf()) {
                rows.drainRecords(check, action);
                lease.checkOpen();
            }
        } finally {
            lease.endWalk();
        }
    }

    /** Goes on to the next leaf that has rows in the range, if there is one. */
    private boolean nextLeaf() {
        if (!started) {
            visit(rootStar.at(lease.version()));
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
        int count = node.countAt(lease.version());
        if (node instanceof Inner<K, V> inner) {
            Selection<K, V> children = new Selection<>(capacity, range);
            children.selectBySweepLine(inner, count);
            frame = new Frame<>(inner, children, frame);
        } else {
            rows.selectRecords((Leaf<K, V>) node, count);
        }
    }
}
