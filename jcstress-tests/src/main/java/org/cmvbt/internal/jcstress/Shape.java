package org.cmvbt.internal.jcstress;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import org.cmvbt.Retention;
import org.cmvbt.TreeStats;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.steps.StepHook;

/**
 * Trees of capacity 5, most of them one write away from a reorganization. Each is built from the keys 2, 4, 6 and so on
 * and a few more writes, where a negative number deletes. The write that matters is a put of the absent {@link #key}.
 */
enum Shape {
    TWO_LEAVES(stats -> stats.nodes(), 1, 5, 4, 4),
    VERSION_SPLIT(stats -> stats.reorganizations().versionSplits(), 9, 6, 12),
    KEY_SPLIT(stats -> stats.reorganizations().keySplits(), 9, 7),
    MERGE_LEFT(stats -> stats.reorganizations().merges(), 15, 7, 7, -10, -12),
    MERGE_RIGHT(stats -> stats.reorganizations().merges(), 5, 7, 7, -2),
    MERGE_KEY_SPLIT(stats -> stats.reorganizations().mergeKeySplits(), 5, 6, -2),
    /** The leaf is split by key, so the version split is its parent's. */
    INNER_SPLIT(stats -> stats.reorganizations().versionSplits(), 17, 11),
    ROOT_SPLIT(stats -> stats.reorganizations().rootSplits(), 9, 5),
    PROMOTION(stats -> stats.reorganizations().promotions(), 5, 5, 3, -3, -2),
    /** Both leaves are full, and the first root is free. The put goes to the right leaf. */
    REUSE(stats -> stats.nodesReused(), 9, 6, 12, 2, 2, 2);

    final int key;

    /** A key that is live throughout, in the leaf that {@link #key} goes to. */
    final int neighbour;

    @SuppressWarnings("ImmutableEnumChecker") // A function without state.
    private final ToLongFunction<TreeStats> counter;

    @SuppressWarnings("ImmutableEnumChecker") // Never written after construction.
    private final int[] writes;

    Shape(ToLongFunction<TreeStats> counter, int key, int evenKeys, int... thereafter) {
        this.counter = counter;
        this.key = key;
        neighbour = key == 1 ? 2 : key - 1;
        writes = new int[evenKeys + thereafter.length];
        for (int i = 0; i < evenKeys; i++) {
            writes[i] = 2 * i + 2;
        }
        System.arraycopy(thereafter, 0, writes, evenKeys, thereafter.length);
    }

    /** Builds the tree, with each key as its own value. */
    Tree<Integer, Integer> build() {
        return build(StepHook.NONE, key -> key);
    }

    <V> Tree<Integer, V> build(StepHook hook, IntFunction<V> valueOf) {
        Tree<Integer, V> tree = new Tree<>(Comparator.naturalOrder(), Capacity.MIN, Retention.OPEN_SNAPSHOTS, hook);
        for (int write : writes) {
            if (write > 0) {
                tree.put(write, valueOf.apply(write));
            } else {
                tree.delete(-write);
            }
        }
        // Raises the visible version, which frees what has died so far.
        tree.snapshot().close();
        return tree;
    }

    /** The rows of {@link #build()} in key order, worked out without a tree. */
    Map<Integer, Integer> rows() {
        TreeMap<Integer, Integer> rows = new TreeMap<>();
        for (int write : writes) {
            if (write > 0) {
                rows.put(write, write);
            } else {
                rows.remove(-write);
            }
        }
        return rows;
    }

    /** How often the tree has been through this shape's kind of reorganization. */
    long count(Tree<?, ?> tree) {
        return counter.applyAsLong(tree.stats());
    }
}
