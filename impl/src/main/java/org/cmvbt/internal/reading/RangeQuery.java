package org.cmvbt.internal.reading;

import java.lang.invoke.VarHandle;
import org.cmvbt.internal.keys.KeyRange;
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
    /** A node as it was found. */
    record Sighting(Node<?, ?> node, int life, long status, boolean isRoot) {
        /** Whether it is still so. The fence keeps what the caller has just read from moving below the check. */
        boolean isStillTrue() {
            VarHandle.acquireFence();
            return node.isStill(life, status);
        }
    }

    /** An inner node on the way from the root. Most short queries need only its first child, so the others are chosen later. */
    private final class Frame {
        final Inner<K, V> node;
        final long status;
        final int count;

        final @Nullable Frame parent;

        /** The entry of the child that was last chosen. */
        int current;

        @Nullable
        Selection<K, V> others;

        Frame(Inner<K, V> node, @Nullable Frame parent) {
            this.node = node;
            this.parent = parent;
            status = node.status();
            count = node.countAt(version, status);
            current = node.firstChild(count, range, descending);
        }

        /** The children that are still to be visited. */
        Selection<K, V> others() {
            if (others == null) {
                Selection<K, V> all = new Selection<>(range);
                all.select(node, count);
                if (!all.isEmpty()) {
                    // The first is the current one.
                    all.advance(descending);
                }
                others = all;
            }
            return others;
        }
    }

    /** What is left of the current leaf. */
    final Selection<K, V> rows;

    final boolean descending;

    private final Node<K, V> root;
    private final long version;
    private final KeyRange<K> range;
    private final ReadAhead readAhead;

    /** The node to be visited next, if it has been chosen. It is dropped once it is dealt with, so a query that threw can go on. */
    private @Nullable Node<K, V> next;

    private @Nullable Frame frame;

    RangeQuery(Node<K, V> root, Settings<K> settings, long version, KeyRange<K> range, boolean descending) {
        this.root = root;
        this.version = version;
        this.range = range;
        this.descending = descending;
        this.rows = new Selection<>(range);
        this.readAhead = new ReadAhead(root, settings, descending);
        next = root;
    }

    /** Goes on to the next leaf that has rows in the range, if there is one. */
    boolean nextLeaf() {
        for (Leaf<K, V> leaf; rows.isEmpty() && (leaf = peekLeaf()) != null; next = null) {
            rows.selectRecords(leaf, leaf.countAt(version));
        }
        if (frame != null && frame.others != null) {
            readAhead.afterLeaf(frame.node, frame.others);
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
        next = null;
        return new Sighting(leaf, leaf.life(), status, leaf == root);
    }

    /** The parent of the leaf that was last visited, as it was when that leaf was found in it. */
    @Nullable
    Sighting parentOfLeaf() {
        return frame == null ? null : new Sighting(frame.node, frame.node.life(), frame.status, frame.node == root);
    }

    /** The fence at which the leaf that was last visited ends, in the direction of the query. Null is infinity. */
    @Nullable
    K farFence() {
        return frame == null ? null : descending ? frame.node.low(frame.current) : frame.node.high(frame.current);
    }

    /** Moves two queries that have no rows selected past the leaves that have the same entries for both. */
    void passLeavesSharedWith(RangeQuery<K, V> other) {
        for (Leaf<K, V> leaf = peekLeaf(); leaf != null && leaf == other.peekLeaf(); leaf = peekLeaf()) {
            long status = leaf.status();
            if (leaf.countAt(version, status) != leaf.countAt(other.version, status)) {
                return;
            }
            next = null;
            other.next = null;
        }
    }

    /** Counts the rows in the leaves that are still to be visited. */
    long count() {
        long count = 0;
        for (Leaf<K, V> leaf; (leaf = peekLeaf()) != null; next = null) {
            count += rows.countRecords(leaf, version);
        }
        return count;
    }

    private @Nullable Leaf<K, V> peekLeaf() {
        while (next == null && frame != null) {
            Selection<K, V> children = frame.others();
            if (children.isEmpty()) {
                frame = frame.parent;
            } else {
                frame.current = children.peek(descending);
                next = frame.node.child(frame.current);
                children.advance(descending);
            }
        }
        while (next instanceof Inner<K, V> inner) {
            frame = new Frame(inner, frame);
            next = inner.child(frame.current);
        }
        return (Leaf<K, V>) next;
    }
}
