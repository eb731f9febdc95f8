package org.cmvbt.internal.reading;

import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.Leaf;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.ReadAhead;
import org.cmvbt.internal.nodes.Selection;
import org.cmvbt.internal.nodes.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A range query (section 5.2): a depth-first walk of the B+-tree of one version, which goes on to the next leaf only
 * when the rows of the last one are used up. It reads each node's status once, and never visits a node that was not
 * alive at its version. Its user keeps those nodes from being reused.
 */
final class RangeQuery<K, V> {
    /** An inner node on the way from the root, with the children that are still to be visited. */
    private record Frame<K, V>(
            Inner<K, V> node,
            Selection<K, V> children,
            @Nullable Frame<K, V> parent) {}

    /** A leaf as it was found. */
    record Sighting(Leaf<?, ?> leaf, int life, long status, boolean isRoot) {}

    /** What is left of the current leaf. */
    final Selection<K, V> rows;

    final boolean descending;

    private final Node<K, V> root;
    private final Capacity capacity;
    private final long version;
    private final KeyRange<K> range;
    private final ReadAhead readAhead;

    private boolean started;
    private @Nullable Frame<K, V> frame;

    RangeQuery(Node<K, V> root, Settings<K> settings, long version, KeyRange<K> range, boolean descending) {
        this.root = root;

        this.capacity = settings.capacity();
        this.version = version;
        this.range = range;
        this.descending = descending;
        this.rows = new Selection<>(capacity, range);
        this.readAhead = new ReadAhead(root, settings, descending);
    }

    /** Goes on to the next leaf that has rows in the range, if there is one. */
    boolean nextLeaf() {
        for (Leaf<K, V> leaf; rows.isEmpty() && (leaf = peekLeaf()) != null; passNode()) {
            rows.selectRecords(leaf, leaf.countAt(version));
        }
        if (frame != null) {
            readAhead.afterLeaf(frame.node(), frame.children());
        }
        return !rows.isEmpty();
    }

    /** Selects the rows of the next leaf, which may be none. Returns null if there is no further leaf. */
    @Nullable
    Sighting visitLeaf() {
        Leaf<K, V> leaf = peekLeaf();
        if (leaf == null) {
            return null;
        }
        long status = leaf.status();
        rows.selectRecords(leaf, leaf.countAt(version, status));
        passNode();
        return new Sighting(leaf, leaf.life(), status, leaf == root);
    }

    /** Moves two queries that have no rows selected past the leaves that have the same entries for both. */
    void passLeavesSharedWith(RangeQuery<K, V> other) {
        for (Leaf<K, V> leaf = peekLeaf(); leaf != null && leaf == other.peekLeaf(); leaf = peekLeaf()) {
            long status = leaf.status();
            if (leaf.countAt(version, status) != leaf.countAt(other.version, status)) {
                return;
            }
            passNode();
            other.passNode();
        }
    }

    /** Counts the rows in the leaves that are still to be visited. */
    long count() {
        long count = 0;
        for (Leaf<K, V> leaf; (leaf = peekLeaf()) != null; passNode()) {
            count += rows.countRecords(leaf, version);
        }
        return count;
    }

    /** Finds the next leaf. A node is passed only once it is dealt with, so a query that threw can go on. */
    private @Nullable Leaf<K, V> peekLeaf() {
        Node<K, V> node = peekNode();
        for (; node instanceof Inner<K, V> inner; node = peekNode()) {
            Selection<K, V> children = new Selection<>(capacity, range);
            children.select(inner, inner.countAt(version));
            Frame<K, V> below = new Frame<>(inner, children, frame);
            passNode();
            frame = below;
        }
        return (Leaf<K, V>) node;
    }

    private @Nullable Node<K, V> peekNode() {
        while (frame != null && frame.children().isEmpty()) {
            frame = frame.parent();
        }
        if (frame == null) {
            return started ? null : root;
        }
        return frame.node().child(frame.children().peek(descending));
    }

    private void passNode() {
        started = true;
        if (frame != null) {
            frame.children().advance(descending);
        }
    }
}
