package org.cmvbt.scenarios.internal;

import static org.cmvbt.scenarios.internal.Call.delete;
import static org.cmvbt.scenarios.internal.Call.put;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.shared.internal.report.Words;

/**
 * Trees of capacity 5 in which the next write to one leaf sets off a reorganization. Each starts with the keys 10, 20,
 * 30 and so on, each with itself as its value. The comments show the live keys of the leaves, and a star marks the
 * unsafe one.
 */
public enum PreparedTree {
    /** {@code [10 20] [30 40 50]}, where either leaf has room for one more entry. */
    TWO_LEAVES(Step.COMMIT, 0, 10, 40, 5, put(20, 20), put(20, 20)),
    /** {@code [10 20] [30 40 50 60]*} */
    VERSION_SPLIT(Step.VERSION_SPLIT, 0, 40, 20, 6, put(60, 60)),
    /** {@code [10 20] [30 40 50 60 70]*} */
    KEY_SPLIT(Step.KEY_SPLIT, 0, 40, 20, 7),
    /** {@code [10 20] [30 35 40] [70]*} */
    MERGE_LEFT(Step.MERGE, 0, 70, 40, 7, put(35, 35), delete(50), delete(60)),
    /** {@code [20]* [30 35 40] [50 60 70]} */
    MERGE_RIGHT(Step.MERGE, 0, 20, 40, 7, put(35, 35), delete(10)),
    /** {@code [20]* [30 40 50 60]} */
    MERGE_KEY_SPLIT(Step.MERGE_KEY_SPLIT, 0, 20, 40, 6, delete(10)),
    /** {@code ([10 20] [30 40]) ([50 60] [70 80 90 100 110]*)}: the leaf's split fills its parent. */
    INNER_SPLIT(Step.VERSION_SPLIT, 1, 80, 60, 11),
    /** {@code ([20]* [30 40]) ([50 60] [70 80 90 100])}: the leaf's merge leaves its parent with one child. */
    INNER_MERGE(Step.MERGE, 1, 20, 40, 10, delete(10)),
    /** {@code [10 20 30 40 50]*}: the sibling is the other half of this leaf. */
    ROOT_SPLIT(Step.SPLIT_ROOT, 0, 40, 20, 5),
    /** {@code [10 20] [30 40] [50 60 70 80 90]*}: the leaf's split fills the root. */
    INNER_ROOT_SPLIT(Step.SPLIT_ROOT, 1, 60, 40, 9),
    /** {@code [20]* [30 40 50]}: the merge leaves the root with one child. */
    PROMOTION(Step.PROMOTE_CHILD, 1, 20, 40, 5, put(15, 15), delete(15), delete(10)),
    /** {@code [10 20]* [30 40 50 60]}, and the first root is free in the graveyard. */
    REUSE(Step.REUSE, 0, 20, 40, 6, put(10, 10), put(10, 10), put(10, 10), new Call.SnapshotVersion()),
    /** {@code [10 20]* [30 40 50 60]*}, likewise. The first write to each leaf reuses what has died before. */
    BOTH_FULL(Step.REUSE, 0, 40, 10, 6, put(10, 10), put(10, 10), put(10, 10), new Call.SnapshotVersion(), put(60, 60));

    @SuppressWarnings("ImmutableEnumChecker") // A record of an enum and a number.
    public final Reorganization event;

    /** A live key of the unsafe leaf. The next integer is absent, and belongs in the same leaf. */
    public final int key;

    /** A live key of the leaf beside it, which for a merge is the one that is merged. */
    public final int siblingKey;

    private final int ascendingKeys;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of records.
    private final List<Call> thereafter;

    PreparedTree(Step step, int level, int key, int siblingKey, int ascendingKeys, Call... thereafter) {
        this.event = new Reorganization(step, level);
        this.key = key;
        this.siblingKey = siblingKey;
        this.ascendingKeys = ascendingKeys;
        this.thereafter = List.of(thereafter);
    }

    /** One tree for each kind of reorganization. */
    public static List<PreparedTree> reorganizing() {
        return Stream.of(values())
                .filter(tree -> tree != TWO_LEAVES && tree != BOTH_FULL)
                .toList();
    }

    /** The calls that build this tree, followed by the given ones. */
    public List<Call> calls(Call... more) {
        List<Call> calls = new ArrayList<>();
        for (int i = 1; i <= ascendingKeys; i++) {
            calls.add(put(10 * i, 10 * i));
        }
        calls.addAll(thereafter);
        calls.addAll(List.of(more));
        return List.copyOf(calls);
    }

    public String id() {
        return Words.nameOf(this);
    }
}
