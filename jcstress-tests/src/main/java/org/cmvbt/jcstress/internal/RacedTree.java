package org.cmvbt.jcstress.internal;

import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.TreeStats;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.PreparedTree;

/** A {@link PreparedTree}, built for one race. The write that matters is a put of the absent {@link #key}. */
final class RacedTree<V> {
    final PreparedTree shape;
    final Tree<Integer, V> tree;
    final int key;

    private final SortedMap<Integer, Integer> rows = new TreeMap<>();
    private final long countBefore;

    RacedTree(PreparedTree shape, StepHook hook, Tuning tuning, IntFunction<V> valueOf) {
        this.shape = shape;
        this.key = shape.key + 1;
        this.tree = new Tree<>(Comparator.naturalOrder(), Capacity.MIN, Retention.OPEN_SNAPSHOTS, hook, tuning);
        for (Call call : shape.calls()) {
            if (call instanceof Call.Write write) {
                write.kind().applyTo(tree, write.key(), null, valueOf.apply(write.key()));
                rows.compute(write.key(), (same, old) -> write.value());
            }
        }
        // Raises the visible version, which frees what has died so far.
        tree.snapshot().close();
        countBefore = count();
    }

    static RacedTree<Integer> of(PreparedTree shape) {
        return new RacedTree<>(shape, StepHook.NONE, Tuning.forThisMachine(), key -> key);
    }

    static RacedTree<Integer> of(PreparedTree shape, RandomDelay delay) {
        // Fixed, so that a call has the same number of steps on every machine.
        return new RacedTree<>(shape, delay, Tuning.fixed(2, Tuning::threadId), key -> key);
    }

    long visibleVersion() {
        try (Snapshot<Integer, V> snapshot = tree.snapshot()) {
            return snapshot.version();
        }
    }

    /** How often the tree has been through its kind of reorganization since it was built. */
    long reorganizations() {
        return count() - countBefore;
    }

    private long count() {
        TreeStats.Reorganizations done = tree.stats().reorganizations();
        return switch (shape.event.step()) {
            case VERSION_SPLIT -> done.versionSplits();
            case KEY_SPLIT -> done.keySplits();
            case MERGE -> done.merges();
            case MERGE_KEY_SPLIT -> done.mergeKeySplits();
            case SPLIT_ROOT -> done.rootSplits();
            case PROMOTE_CHILD -> done.promotions();
            case REUSE -> tree.stats().nodesReused();
            default -> tree.stats().nodes();
        };
    }

    /** Whether a scan has the prepared rows, with the key if and only if it is as new as the put of that key. */
    boolean isExact(Scanned scan, long versionOfPut) {
        SortedMap<Integer, Integer> expected = new TreeMap<>(rows);
        if (scan.version() >= versionOfPut) {
            expected.put(key, key);
        }
        return scan.rows().equals(List.copyOf(expected.entrySet()));
    }
}
