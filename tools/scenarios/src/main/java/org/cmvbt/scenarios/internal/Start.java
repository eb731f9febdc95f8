package org.cmvbt.scenarios.internal;

import static org.cmvbt.scenarios.internal.Call.put;
import static org.cmvbt.scenarios.internal.Lists.concat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.Retention;

/**
 * A tree for scenarios to start from.
 *
 * @param calls those that build it
 * @param key a live key, as in {@link PreparedTree}, and {@code siblingKey} one of the next leaf
 * @param recycling calls that kill the key's leaf, and then reuse or free dead nodes
 */
record Start(String name, Retention retention, List<Call> calls, int key, int siblingKey, List<Call> recycling) {
    /** The slot of a second snapshot, which no thread touches. */
    static final int BYSTANDER = 1;

    private static final Call RAISE = new Call.SnapshotVersion();
    private static final List<Call> OPEN = List.of(new SnapshotCall.Open(SnapshotCall.SHARED));

    /** {@code [10 20]}, with room for three more entries. */
    static final Start ONE_LEAF = of("one-leaf", List.of(put(10, 10), put(20, 20)), 10, 20);

    /** {@code [10 20] [30 40 50]}, where either leaf has room for another entry. */
    static final Start TWO_LEAVES = of(PreparedTree.TWO_LEAVES);

    /** {@code [10]}, with a snapshot open for the threads to share. */
    static final Start SHARED_LEAF = of("one-row", concat(List.of(put(10, 10)), OPEN), 10, 10);

    /** Both leaves are full, so that the second put reuses the leaf that the first has killed. */
    static final Start BOTH_FULL = new Start(
            "both-full",
            Retention.OPEN_SNAPSHOTS,
            PreparedTree.BOTH_FULL.calls(),
            40,
            10,
            List.of(put(40, 5), RAISE, put(10, 6)));

    /** Two full leaves under different parents, which can be repaired at the same time, and free nodes for one of them. */
    private static final Start TWO_PARENTS =
            of("two-parents", PreparedTree.INNER_SPLIT.calls(put(10, 10), put(10, 10), put(10, 10), RAISE), 80, 10);

    /**
     * The root is a full leaf, and has been split by version so often that the next entry of root* will copy a ridge.
     * An open snapshot keeps its entries from being freed, and a trim is due.
     */
    private static final Start RIDGES = of(
            "ridges",
            concat(
                    SHARED_LEAF.calls,
                    concat(repeated(put(10, 10), 5), concat(repeated(put(20, 20), 15), repeated(put(30, 30), 9)))),
            10,
            20);

    private static Start of(String name, List<Call> calls, int key, int siblingKey) {
        // A new leaf is full after three more entries at most.
        List<Call> recycling = List.of(put(key, 5), put(key, 6), put(key, 7), put(key, 8));
        return new Start(name, Retention.OPEN_SNAPSHOTS, calls, key, siblingKey, recycling);
    }

    static Start of(PreparedTree tree) {
        return of(tree.id(), tree.calls(), tree.key, tree.siblingKey);
    }

    private static List<Call> repeated(Call call, int times) {
        return Collections.nCopies(times, call);
    }

    Start then(String suffix, List<Call> more) {
        return new Start(name + suffix, retention, concat(calls, more), key, siblingKey, recycling);
    }

    /** The same calls, on a tree that keeps only the open versions. */
    Start only() {
        return new Start(name + "-only", Retention.OPEN_SNAPSHOTS_ONLY, calls, key, siblingKey, recycling);
    }

    /** The same, but the shared snapshot found the registry's first slot taken, which is free again now. */
    Start crowded() {
        List<Call> crowded = new ArrayList<>(calls);
        int opening = calls.indexOf(OPEN.get(0));
        crowded.add(opening + 1, new SnapshotCall.Close(BYSTANDER));
        crowded.add(opening, new SnapshotCall.Open(BYSTANDER));
        return new Start(name + "-crowded", retention, crowded, key, siblingKey, recycling);
    }

    /** The empty tree, those above, one for each reorganization, and three that keep all versions. */
    static List<Start> all() {
        List<Start> all =
                new ArrayList<>(List.of(of("empty", List.of(), 10, 20), ONE_LEAF, TWO_LEAVES, BOTH_FULL, TWO_PARENTS));
        all.addAll(reorganizing());
        Stream.of(of(PreparedTree.ROOT_SPLIT), of(PreparedTree.MERGE_RIGHT), TWO_PARENTS)
                .map(tree -> new Start(
                        tree.name + "-kept", Retention.ALL_VERSIONS, tree.calls, tree.key, tree.siblingKey, List.of()))
                .forEach(all::add);
        return all;
    }

    /** Two with room, and a root split and a merge at the first key. */
    static List<Start> live() {
        return List.of(ONE_LEAF, TWO_LEAVES, of(PreparedTree.ROOT_SPLIT), of(PreparedTree.MERGE_RIGHT));
    }

    static List<Start> reorganizing() {
        return PreparedTree.reorganizing().stream().map(Start::of).toList();
    }

    static List<Start> reclaiming() {
        return concat(List.of(BOTH_FULL, TWO_PARENTS), reorganizing());
    }

    /** A snapshot has let the graveyard grow past its reserve, and has just been closed. A trim is due. */
    static List<Start> trimming() {
        return List.of(
                surplus().then("", List.of(new SnapshotCall.Close(SnapshotCall.SHARED))),
                RIDGES.then("", List.of(new SnapshotCall.Close(SnapshotCall.SHARED))));
    }

    private static Start surplus() {
        return of("surplus", concat(TWO_LEAVES.calls, concat(OPEN, repeated(put(10, 10), 21))), 10, 40);
    }

    /** Each has a snapshot open, for the threads to share. */
    static List<Start> sharing() {
        return List.of(
                BOTH_FULL.then("", OPEN),
                of(PreparedTree.ROOT_SPLIT).then("", OPEN),
                of(PreparedTree.MERGE_RIGHT).then("", OPEN),
                surplus(),
                RIDGES);
    }
}
