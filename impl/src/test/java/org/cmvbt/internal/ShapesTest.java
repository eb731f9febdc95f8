package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.TreeStats;
import org.cmvbt.internal.inspect.Picture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Loads that stretch the tree in one direction or another. */
class ShapesTest {
    @ParameterizedTest
    @ValueSource(ints = {5, 6, 7, 8, 9, 10, 14, 15, 125, 1024})
    void everyVersionSurvivesGrowthChurnAndShrinkage(int capacity) {
        Tree<Long, Long> tree = Trees.empty(capacity, Retention.ALL_VERSIONS);
        NavigableMap<Long, Long> model = new TreeMap<>();
        Map<Long, List<Map.Entry<Long, Long>>> past = new TreeMap<>();
        Random random = new Random(capacity);
        for (int round = 0; round < 20; round++) {
            Trees.churn(tree, model, 4000, 500, random);
            try (Snapshot<Long, Long> now = tree.snapshot()) {
                past.put(now.version(), Trees.rows(model));
            }
        }
        Picture<Long, Long> picture = tree.picture();
        assertThat(tree.stats().nodes())
                .isEqualTo(picture.nodes().values().stream()
                        .filter(node -> node.death() == Picture.ALIVE)
                        .count());
        assertThat(tree.stats().height()).isEqualTo(Trees.newestRoot(picture).level() + 1);

        List.copyOf(model.keySet()).forEach(tree::delete);

        Trees.assertHolds(tree, Map.of());
        assertThat(tree.stats().height()).isEqualTo(1);
        assertThat(tree.stats().nodes()).isEqualTo(1);
        past.forEach((version, rows) -> {
            try (Snapshot<Long, Long> then = tree.snapshotAt(version)) {
                assertThat(Trees.rows(then)).isEqualTo(rows);
                rows.forEach(row -> assertThat(then.get(row.getKey())).isEqualTo(row.getValue()));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"5, 1", "5, -1", "125, 1", "125, -1"})
    void sortedLoadsReachTheExtremeKeys(int capacity, long direction) {
        Tree<Long, Long> tree = Trees.empty(capacity, Retention.OPEN_SNAPSHOTS);
        NavigableMap<Long, Long> model = new TreeMap<>();
        // The count wraps around, so it passes both the largest and the smallest long.
        for (long i = -5000; i <= 5000; i++) {
            long key = Long.MAX_VALUE + direction * i;
            tree.insert(key, i);
            model.put(key, i);
        }

        Trees.assertHolds(tree, model);
        try (Snapshot<Long, Long> snapshot = tree.snapshot()) {
            assertThat(snapshot.asMap().firstKey()).isEqualTo(Long.MIN_VALUE);
            assertThat(snapshot.scan(Long.MAX_VALUE, null)).toIterable().containsExactly(Map.entry(Long.MAX_VALUE, 0L));
            assertThat(snapshot.scan(null, Long.MIN_VALUE)).isExhausted();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 125, 1024})
    void oneHotKeyKeepsEveryValueAndTheTreeKeepsItsSize(int capacity) {
        Tree<Long, Long> tree = Trees.fill(Trees.empty(capacity, Retention.ALL_VERSIONS), 3000);
        long nodes = tree.stats().nodes();
        List<Long> versions = new ArrayList<>();
        for (long i = 0; i < 20_000; i++) {
            versions.add(tree.put(1500L, i).version());
        }

        for (int i = 0; i < versions.size(); i++) {
            try (Snapshot<Long, Long> then = tree.snapshotAt(versions.get(i))) {
                assertThat(then.get(1500L)).isEqualTo(i);
            }
        }
        TreeStats stats = tree.stats();
        assertThat(stats.nodes()).isLessThanOrEqualTo(nodes + stats.height());
        Trees.assertSound(tree);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 10, 125})
    void scanCrossesAStretchWhoseKeysWereAllDeleted(int capacity) {
        Tree<Long, Long> tree = Trees.fill(Trees.empty(capacity, Retention.OPEN_SNAPSHOTS), 5000);
        try (Snapshot<Long, Long> before = tree.snapshot()) {
            for (long key = 1; key < 4999; key++) {
                tree.delete(key);
            }
            try (Snapshot<Long, Long> after = tree.snapshot()) {
                assertThat(Trees.rows(after)).containsExactly(Map.entry(0L, 0L), Map.entry(4999L, 4999L));
                assertThat(after.scan(1L, 4999L)).isExhausted();
                assertThat(after.asMap().floorKey(4998L)).isZero();
                assertThat(after.asMap().ceilingKey(1L)).isEqualTo(4999L);
            }
            assertThat(Trees.rows(before)).hasSize(5000);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 10, 25})
    void deletedKeyStaysDeletedWhenSplitsAndMergesDropItsTombstone(int capacity) {
        Tree<Long, Long> tree = Trees.fill(Trees.empty(capacity, Retention.OPEN_SNAPSHOTS), 200);
        for (long key = 0; key < 199; key++) {
            tree.put(key, -key);
            tree.delete(key);
            // Every other time, the leaf is split before it runs low enough for a merge.
            Trees.hammer(tree, key + 1, key % 2 == 0 ? capacity : 0);
            for (long deleted = 0; deleted <= key; deleted++) {
                assertThat(tree.get(deleted)).isNull();
            }
        }

        assertThat(tree.stats().reorganizations().merges()).isPositive();
        assertThat(tree.stats().reorganizations().versionSplits()).isPositive();
        Trees.assertHolds(tree, Map.of(199L, tree.get(199L)));
    }
}
