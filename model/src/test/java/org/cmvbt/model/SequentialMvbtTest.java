package org.cmvbt.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmvbt.Snapshot;
import org.junit.jupiter.api.Test;

class SequentialMvbtTest {
    @Test
    void aRejectedWriteLeavesTheChosenVersionToTheNext() {
        SequentialMvbt<Integer, String> oracle = SequentialMvbt.naturalOrder();
        oracle.nextVersion(7);
        assertThat(oracle.delete(1).version()).isZero();
        assertThat(oracle.put(1, "a").version()).isEqualTo(7);
        assertThat(oracle.put(1, "b").version()).isEqualTo(8);
        assertThatIllegalArgumentException().isThrownBy(() -> oracle.nextVersion(8));
        assertThatIllegalArgumentException().isThrownBy(() -> oracle.snapshotAt(9));
    }

    @Test
    void theLargestLongIsAVersionLikeAnyOther() {
        SequentialMvbt<Integer, String> oracle = SequentialMvbt.naturalOrder();
        oracle.nextVersion(Long.MAX_VALUE);
        oracle.put(1, "a");
        assertThat(oracle.snapshot().get(1)).isEqualTo("a");
    }

    @Test
    void overwritingKeepsTheKeyThatIsThereAndDeletingForgetsIt() {
        SequentialMvbt<String, Integer> oracle = new SequentialMvbt<>(String.CASE_INSENSITIVE_ORDER);
        oracle.put("Key", 1);
        oracle.put("KEY", 2);
        oracle.delete("kEy");
        oracle.put("key", 3);
        assertThat(oracle.snapshotAt(2).scan(null, null)).toIterable().containsExactly(Map.entry("Key", 2));
        assertThat(oracle.snapshotAt(4).scan(null, null)).toIterable().containsExactly(Map.entry("key", 3));
    }

    @Test
    void aScanIsUndisturbedByWritesAndEndsWithItsSnapshot() {
        SequentialMvbt<Integer, Integer> oracle = filled(5, 100);
        Snapshot<Integer, Integer> snapshot = oracle.snapshot();
        List<Integer> keys = new ArrayList<>();
        snapshot.forEach((key, value) -> {
            keys.add(key);
            oracle.delete(99 - key);
        });
        assertThat(keys).isEqualTo(IntStream.range(0, 100).boxed().toList());

        Iterator<Map.Entry<Integer, Integer>> scan = snapshot.scan(null, null);
        snapshot.close();
        assertThatIllegalStateException().isThrownBy(scan::hasNext);
    }

    @Test
    void aSnapshotRefusesABackwardRangeAndAnyUseOnceClosed() {
        Snapshot<Integer, Integer> snapshot = filled(5, 3).snapshot();
        assertThat(snapshot.version()).isEqualTo(3);
        assertThatIllegalArgumentException().isThrownBy(() -> snapshot.scan(2, 1));

        snapshot.close();
        assertThatIllegalStateException().isThrownBy(snapshot::version);
        assertThatIllegalStateException().isThrownBy(snapshot::comparator);
        assertThatIllegalStateException().isThrownBy(() -> snapshot.get(1));
        assertThatIllegalStateException().isThrownBy(() -> snapshot.scan(null, null));
    }

    @Test
    void aCapacityBelowFiveIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> filled(4, 0));
    }

    @Test
    void theInvariantCheckCatchesAnUnderfullLeaf() {
        SequentialMvbt<Integer, Integer> oracle = filled(10, 20);
        OracleNode<Integer, Integer> leaf = firstLiveLeaf(oracle);
        while (leaf.liveCount() > 1) {
            leaf.end(leaf.after(-1, 20), 20);
        }
        OracleInvariants.check(oracle.tree, 19);
        assertThatThrownBy(() -> OracleInvariants.check(oracle.tree, 20)).hasMessage("weak version condition");
    }

    @Test
    void theInvariantCheckCatchesKeysOutOfOrder() {
        SequentialMvbt<Integer, Integer> oracle = filled(10, 20);
        Collections.swap(firstLiveLeaf(oracle).entries, 0, 1);
        assertThatThrownBy(() -> OracleInvariants.check(oracle.tree, 20)).hasMessage("key order");
    }

    private static OracleNode<Integer, Integer> firstLiveLeaf(SequentialMvbt<Integer, Integer> oracle) {
        OracleNode<Integer, Integer> root = oracle.tree.rootAt(oracle.version());
        return root.child(root.after(-1, oracle.version())).node;
    }

    private static SequentialMvbt<Integer, Integer> filled(int capacity, int keys) {
        SequentialMvbt<Integer, Integer> oracle = new SequentialMvbt<>(capacity, Comparator.<Integer>naturalOrder());
        IntStream.range(0, keys).forEach(key -> oracle.put(key, key));
        return oracle;
    }
}
