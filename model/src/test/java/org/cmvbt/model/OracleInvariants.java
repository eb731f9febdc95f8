package org.cmvbt.model;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.cmvbt.model.Entry.Child;

/** What the paper promises of the sequential MVBT's structure. */
final class OracleInvariants {
    private OracleInvariants() {}

    /** Checks that the version's entries form a B+-tree that meets both version conditions. */
    static <K, V> void check(VersionedTree<K, V> tree, long version) {
        OracleNode<K, V> root = tree.rootAt(version);
        require(root.isLeaf() || entriesAt(root, version).size() >= 2, "an inner root has two children");
        check(tree, root, null, null, version);
    }

    private static <K, V> void check(VersionedTree<K, V> tree, OracleNode<K, V> node, K low, K high, long version) {
        require(node.entries.size() <= tree.capacity, "capacity");
        List<Entry<K, V>> entries = entriesAt(node, version);
        for (int i = 0; i < entries.size(); i++) {
            Entry<K, V> entry = entries.get(i);
            K next = i + 1 < entries.size() ? entries.get(i + 1).key : high;
            require(tree.order.compare(low, entry.key) <= 0, "lower fence");
            require(next == null || tree.order.compare(entry.key, next) < 0, "key order");
            if (entry instanceof Child<K, V> child) {
                require(i > 0 || tree.order.compare(low, child.key) == 0, "children tile their parent");
                require(child.node.level == node.level - 1, "equal depth");
                int d = tree.capacity / 5;
                int live = entriesAt(child.node, version).size();
                require(live >= Math.max(2, d), "weak version condition");
                require(
                        child.start != version || (live >= 2 * d - 1 && live <= tree.capacity - d),
                        "strong version condition");
                check(tree, child.node, child.key, next, version);
            }
        }
    }

    /** Counts the nodes of all versions. */
    static <K, V> int nodes(VersionedTree<K, V> tree) {
        Set<OracleNode<K, V>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<OracleNode<K, V>> pending = new ArrayDeque<>(tree.roots.values());
        while (!pending.isEmpty()) {
            OracleNode<K, V> node = pending.pop();
            if (seen.add(node) && !node.isLeaf()) {
                node.entries.forEach(entry -> pending.push(((Child<K, V>) entry).node));
            }
        }
        return seen.size();
    }

    private static <K, V> List<Entry<K, V>> entriesAt(OracleNode<K, V> node, long version) {
        return node.entries.stream().filter(entry -> entry.belongsTo(version)).toList();
    }

    private static void require(boolean holds, String invariant) {
        if (!holds) {
            throw new AssertionError(invariant);
        }
    }
}
