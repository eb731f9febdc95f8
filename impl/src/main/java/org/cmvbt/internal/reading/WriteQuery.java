package org.cmvbt.internal.reading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cmvbt.Write;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.Leaf;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.Root;
import org.cmvbt.internal.nodes.RootStar;

/**
 * Gathers the writes in a rectangle of keys and versions. Each is in the tail of just one leaf, which was alive at its version.
 * So this visits every node that was alive at one of those versions, and its user keeps those nodes from being reused.
 */
final class WriteQuery<K, V> {
    private final long older;
    private final long newer;
    private final KeyRange<K> range;
    private final KeyPolicy<K> keys;
    private final List<Write<K, V>> writes = new ArrayList<>();

    /** A node that outlives its parent has several. */
    private final Set<Node<K, V>> visited = new HashSet<>();

    /** The versions are those above {@code older}, up to {@code newer}. */
    WriteQuery(long older, long newer, KeyRange<K> range, KeyPolicy<K> keys) {
        this.older = older;
        this.newer = newer;
        this.range = range;
        this.keys = keys;
    }

    /** Returns the writes, oldest first. Root* is looked at only for versions between the two. */
    List<Write<K, V>> run(Node<K, V> newerRoot, RootStar<K, V> rootStar) {
        visit(newerRoot);
        for (long version = newer - 1; version > older; ) {
            Root<K, V> root = rootStar.entryAt(version);
            visit(root.node());
            version = root.version - 1;
        }
        writes.sort(Comparator.comparingLong(Write::version));
        return writes;
    }

    private void visit(Node<K, V> node) {
        int count = node.countAt(newer);
        if (node instanceof Leaf<K, V> leaf) {
            int first = leaf.countAt(older);
            if (first < count && visited.add(leaf)) {
                gather(leaf, first, count);
            }
        } else if (node instanceof Inner<K, V> inner && visited.add(inner)) {
            for (int entry = 0; entry < count; entry++) {
                if (inner.replacedAt(entry, count) > older + 1 && inner.overlaps(entry, range)) {
                    visit(inner.child(entry));
                }
            }
        }
    }

    private void gather(Leaf<K, V> leaf, int from, int to) {
        for (int slot = from; slot < to; slot++) {
            if (range.contains(leaf.key(slot))) {
                writes.add(new Write<>(leaf.version(slot), keys.copy(leaf.key(slot)), leaf.value(slot)));
            }
        }
    }
}
