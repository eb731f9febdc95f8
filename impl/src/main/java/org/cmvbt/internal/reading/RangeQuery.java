package org.cmvbt.internal.reading;

import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.KeyRange;
import org.cmvbt.internal.nodes.Leaf;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.RootStar;
import org.cmvbt.internal.nodes.Selection;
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

    /** What is left of the current leaf. */
    final Selection<K, V> rows;

    final boolean descending;

    private final RootStar<K, V> rootStar;
    private final Capacity capacity;
    private final long version;
    private final KeyRange<K> range;

    private boolean started;
    private @Nullable Frame<K, V> frame;

    RangeQuery(RootStar<K, V> rootStar, Capacity capacity, long version, KeyRange<K> range, boolean descending) {
        this.rootStar = rootStar;
        this.capacity = capacity;
        this.version = version;
        this.range = range;
        this.descending = descending;
        this.rows = new Selection<>(capacity, range);
    }

    /** Goes on to the next leaf that has rows in the range, if there is one. */
    boolean nextLeaf() {
        if (!started) {
            visit(rootStar.at(version));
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
            Selection<K, V> children = new Selection<>(capacity, range);
            children.selectBySweepLine(inner, count);
            frame = new Frame<>(inner, children, frame);
        } else {
            rows.selectRecords((Leaf<K, V>) node, count);
        }
    }
}
