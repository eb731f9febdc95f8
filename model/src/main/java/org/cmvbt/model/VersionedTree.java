package org.cmvbt.model;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.cmvbt.model.Entry.Child;
import org.cmvbt.model.Entry.Row;
import org.jspecify.annotations.Nullable;

/**
 * The structure behind {@link SequentialMvbt}. A write changes a leaf first, and then reorganizes each node on the way
 * back up that overflows or breaks the weak version condition.
 */
final class VersionedTree<K, V> {
    /** The paper's B. */
    final int capacity;

    /** The weak version condition: the paper's d = B/5, but two at least, so that each child has a sibling. */
    final int minLive;

    /** The strong version condition's lower end: d deletions from here break the weak one. */
    final int minLiveAtBirth;

    /** The strong version condition's upper end: room for d insertions. */
    final int maxLiveAtBirth;

    /** The order of the keys, with null below them all. */
    final Comparator<@Nullable K> order;

    /** root*: each root under the first version that it serves. */
    final NavigableMap<Long, OracleNode<K, V>> roots = new TreeMap<>();

    private OracleNode<K, V> liveRoot;

    VersionedTree(int capacity, Comparator<? super K> keyOrder) {
        int d = capacity / 5;
        this.capacity = capacity;
        this.minLive = Math.max(2, d);
        this.minLiveAtBirth = Math.max(2, 2 * d - 1);
        this.maxLiveAtBirth = capacity - d;
        this.order = Comparator.nullsFirst(keyOrder);
        this.liveRoot = new OracleNode<>(0, List.of(), capacity);
        roots.put(0L, liveRoot);
    }

    @Nullable
    V get(K key, long version) {
        OracleNode<K, V> node = rootAt(version);
        while (!node.isLeaf()) {
            node = node.child(floor(node, key, version)).node;
        }
        int index = floor(node, key, version);
        return holds(node, index, key) ? node.row(index).value : null;
    }

    /**
     * Adds the version's rows in {@code [from, to)} to the list, but only those of the leaf where {@code from} belongs.
     *
     * @return the key at which the next leaf begins, or null if the range ends in this one
     */
    @Nullable
    K readLeaf(@Nullable K from, @Nullable K to, long version, List<Map.Entry<K, V>> rows) {
        K upperFence = null;
        OracleNode<K, V> node = rootAt(version);
        while (!node.isLeaf()) {
            int index = floor(node, from, version);
            int next = node.after(index, version);
            if (next >= 0) {
                upperFence = node.child(next).key;
            }
            node = node.child(index).node;
        }
        boolean endsHere = to != null && (upperFence == null || order.compare(to, upperFence) <= 0);
        int first = floor(node, from, version);
        if (!holds(node, first, from)) {
            first = node.after(first, version);
        }
        for (int index = first; index >= 0; index = node.after(index, version)) {
            Row<K, V> row = node.row(index);
            if (endsHere && order.compare(row.key, to) >= 0) {
                break;
            }
            rows.add(Map.entry(requireNonNull(row.key), row.value));
        }
        return endsHere ? null : upperFence;
    }

    /** Gives the key a value, or none if that is null, from a version on that is above all earlier ones. Returns the key as it is stored. */
    K write(K key, @Nullable V value, long version) {
        K stored = writeBelow(liveRoot, key, value, version);
        OracleNode<K, V> root = liveRoot;
        if (!root.isLeaf() && root.liveCount() == 1) {
            setRoot(root.child(root.after(-1, version)).node, version);
            root.versionSplit(version);
        } else if (root.entries.size() > capacity) {
            List<Child<K, V>> born = newNodes(root.level, null, root.versionSplit(version), version);
            setRoot(born.size() == 1 ? born.get(0).node : new OracleNode<>(root.level + 1, born, capacity), version);
        }
        return stored;
    }

    private K writeBelow(OracleNode<K, V> node, K key, @Nullable V value, long version) {
        int rank = node.rank(key, order);
        int index = node.before(rank, version);
        if (node.isLeaf()) {
            K storedKey = key;
            if (holds(node, index, key)) {
                storedKey = requireNonNull(node.row(index).key);
                node.end(index, version);
            }
            if (value != null) {
                node.add(rank, new Row<>(storedKey, value, version));
            }
            return storedKey;
        }
        OracleNode<K, V> child = node.child(index).node;
        K stored = writeBelow(child, key, value, version);
        if (child.entries.size() > capacity || child.liveCount() < minLive) {
            reorganize(node, index, version);
        }
        return stored;
    }

    /** A version split of the child, then a merge if too few entries are live, then a key split if too many are. */
    private void reorganize(OracleNode<K, V> parent, int index, long version) {
        K lowerFence = parent.child(index).key;
        List<Entry<K, V>> live = versionSplit(parent, index, version);
        if (live.size() < minLiveAtBirth) {
            int right = parent.after(index, version);
            if (right >= 0) {
                live.addAll(versionSplit(parent, right, version));
            } else {
                int left = parent.before(index, version);
                lowerFence = parent.child(left).key;
                live.addAll(0, versionSplit(parent, left, version));
            }
        }
        for (Child<K, V> born : newNodes(parent.level - 1, lowerFence, live, version)) {
            parent.add(parent.rank(born.key, order), born);
        }
    }

    private List<Entry<K, V>> versionSplit(OracleNode<K, V> parent, int index, long version) {
        parent.end(index, version);
        return parent.child(index).node.versionSplit(version);
    }

    /** Puts live entries into one new node, or into two by a key split. */
    private List<Child<K, V>> newNodes(int level, @Nullable K lowerFence, List<Entry<K, V>> live, long version) {
        if (live.size() <= maxLiveAtBirth) {
            return List.of(new Child<>(lowerFence, new OracleNode<>(level, live, capacity), version));
        }
        List<Entry<K, V>> lower = live.subList(0, live.size() / 2);
        List<Entry<K, V>> upper = live.subList(live.size() / 2, live.size());
        return List.of(
                new Child<>(lowerFence, new OracleNode<>(level, lower, capacity), version),
                new Child<>(upper.get(0).key, new OracleNode<>(level, upper, capacity), version));
    }

    private void setRoot(OracleNode<K, V> root, long version) {
        liveRoot = root;
        roots.put(version, root);
    }

    OracleNode<K, V> rootAt(long version) {
        return version >= roots.lastKey()
                ? liveRoot
                : requireNonNull(roots.floorEntry(version)).getValue();
    }

    /** Returns the index of the version's last entry whose key is not above the given one, or -1. */
    private int floor(OracleNode<K, V> node, @Nullable K key, long version) {
        return node.before(node.rank(key, order), version);
    }

    private boolean holds(OracleNode<K, V> leaf, int index, @Nullable K key) {
        return index >= 0 && order.compare(leaf.row(index).key, key) == 0;
    }
}
