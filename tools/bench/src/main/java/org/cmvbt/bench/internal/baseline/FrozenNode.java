package org.cmvbt.bench.internal.baseline;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node of the copy-on-write B+-tree, which never changes. A leaf pairs keys with values. An inner node pairs each
 * child with its lower bound, and a search ignores the first of those. A copy shares the keys if they stay the same.
 */
final class FrozenNode {
    static final FrozenNode EMPTY = new FrozenNode(true, new Object[0], new Object[0]);

    final boolean isLeaf;
    final Object[] keys;
    final Object[] items;

    private FrozenNode(boolean isLeaf, Object[] keys, Object[] items) {
        this.isLeaf = isLeaf;
        this.keys = keys;
        this.items = items;
    }

    FrozenNode child(int slot) {
        return (FrozenNode) items[slot];
    }

    int childSlot(Object key) {
        int found = Arrays.binarySearch(keys, 1, keys.length, key);
        return found >= 0 ? found : -found - 2;
    }

    @Nullable
    Object find(Object key) {
        FrozenNode node = this;
        while (!node.isLeaf) {
            node = node.child(node.childSlot(key));
        }
        int slot = Arrays.binarySearch(node.keys, key);
        return slot < 0 ? null : node.items[slot];
    }

    /** For a root: the root of a tree in which the key has the value, or is deleted for null. */
    FrozenNode rootWith(Object key, @Nullable Object value, int capacity) {
        FrozenNode root = with(key, value, capacity);
        if (root.keys.length > capacity) {
            FrozenNode[] halves = root.halves();
            return new FrozenNode(
                    false, new Object[] {halves[0].keys[0], halves[1].keys[0]}, new Object[] {halves[0], halves[1]});
        }
        return !root.isLeaf && root.keys.length == 1 ? root.child(0) : root;
    }

    /** Copies the path to the key. The result may be too large or too small, which is for the parent to mend. */
    private FrozenNode with(Object key, @Nullable Object value, int capacity) {
        if (isLeaf) {
            int slot = Arrays.binarySearch(keys, key);
            if (value == null) {
                return new FrozenNode(true, splice(keys, slot, 1), splice(items, slot, 1));
            }
            return slot >= 0
                    ? withItem(slot, value)
                    : new FrozenNode(true, splice(keys, -slot - 1, 0, key), splice(items, -slot - 1, 0, value));
        }
        int slot = childSlot(key);
        FrozenNode child = child(slot).with(key, value, capacity);
        if (child.keys.length > capacity) {
            return withChildren(slot, 1, child, capacity);
        }
        if (child.keys.length >= Math.max(2, capacity / 3)) {
            return withItem(slot, child);
        }
        return slot == 0
                ? withChildren(0, 2, child.followedBy(child(1)), capacity)
                : withChildren(slot - 1, 2, child(slot - 1).followedBy(child), capacity);
    }

    private FrozenNode withItem(int slot, Object item) {
        Object[] copy = items.clone();
        copy[slot] = item;
        return new FrozenNode(isLeaf, keys, copy);
    }

    /** Replaces so many children by one node, or by its halves if it is too large. */
    private FrozenNode withChildren(int slot, int count, FrozenNode node, int capacity) {
        if (node.keys.length <= capacity) {
            return new FrozenNode(false, splice(keys, slot, count, keys[slot]), splice(items, slot, count, node));
        }
        FrozenNode[] halves = node.halves();
        return new FrozenNode(
                false,
                splice(keys, slot, count, keys[slot], halves[1].keys[0]),
                splice(items, slot, count, halves[0], halves[1]));
    }

    private FrozenNode followedBy(FrozenNode right) {
        return new FrozenNode(
                isLeaf, splice(keys, keys.length, 0, right.keys), splice(items, items.length, 0, right.items));
    }

    private FrozenNode[] halves() {
        return new FrozenNode[] {slice(0, keys.length / 2), slice(keys.length / 2, keys.length)};
    }

    private FrozenNode slice(int from, int to) {
        return new FrozenNode(isLeaf, Arrays.copyOfRange(keys, from, to), Arrays.copyOfRange(items, from, to));
    }

    private static Object[] splice(Object[] array, int at, int removed, Object... added) {
        Object[] result = Arrays.copyOf(array, array.length - removed + added.length);
        System.arraycopy(added, 0, result, at, added.length);
        System.arraycopy(array, at + removed, result, at + added.length, array.length - at - removed);
        return result;
    }

    /** The leaves under this node from a key on, or all of them for null. Their arrays are handed over as they are. */
    Batches batchesFrom(@Nullable Object from) {
        Deque<FrozenNode> pending = new ArrayDeque<>(List.of(this));
        return new Batches() {
            private @Nullable Object bound = from;

            @Override
            boolean advance() {
                FrozenNode node = pending.poll();
                if (node == null) {
                    return false;
                }
                while (!node.isLeaf) {
                    int first = bound == null ? 0 : node.childSlot(bound);
                    for (int slot = node.items.length - 1; slot > first; slot--) {
                        pending.push(node.child(slot));
                    }
                    node = node.child(first);
                }
                keys = node.keys;
                values = node.items;
                end = keys.length;
                start = bound == null ? 0 : ceiling(keys, 0, end, bound);
                bound = null;
                return true;
            }
        };
    }
}
