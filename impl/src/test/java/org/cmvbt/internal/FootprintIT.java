package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.Retention;
import org.cmvbt.TreeStats;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Root;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

/** How much memory a tree holds on to. Sizes are JOL's, and leave out the keys and values. */
class FootprintIT {
    static {
        // Without this, JOL cannot look inside records.
        System.setProperty("jol.magicFieldOffset", "true");
    }

    private static long bytes(Object tree) {
        GraphLayout layout = GraphLayout.parseInstance(tree);
        return layout.totalSize() - layout.getClassSizes().count(Long.class);
    }

    private static long keysAndValues(Object tree) {
        return GraphLayout.parseInstance(tree).getClassCounts().count(Long.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 60, 100})
    void reclaimingTreeTakesAtMost64BytesPerLiveKey(int updates) {
        ConcurrentMvbt<Long, Long> tree = ConcurrentMvbt.builder().build();
        SteadyWorkload workload = new SteadyWorkload(tree, 10_000, updates);
        double loaded = bytes(tree) / 10_000.0;
        workload.write(1_000_000);
        double churned = bytes(tree) / 10_000.0;

        System.out.printf(
                "%d%% updates: %.1f bytes per key after the load, %.1f after churn%n", updates, loaded, churned);
        assertThat(Math.max(loaded, churned)).isLessThanOrEqualTo(64);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 60, 100})
    void treeThatKeepsAllVersionsTakesAtMost80BytesPerWrite(int updates) {
        ConcurrentMvbt<Long, Long> tree =
                ConcurrentMvbt.builder().retention(Retention.ALL_VERSIONS).build();
        new SteadyWorkload(tree, 10_000, updates).write(190_000);
        double perWrite = bytes(tree) / 200_000.0;

        System.out.printf("%d%% updates: %.1f bytes per write%n", updates, perWrite);
        assertThat(perWrite).isLessThanOrEqualTo(80);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 60, 100})
    void steadyWorkloadReusesNinetyNinePercentOfItsNodes(int updates) {
        Tree<Long, Long> steady = Trees.empty(Capacity.DEFAULT, Retention.OPEN_SNAPSHOTS);
        SteadyWorkload workload = new SteadyWorkload(steady, 10_000, updates);
        TreeStats loaded = steady.stats();

        workload.write(1_000_000);

        long reused = steady.stats().nodesReused() - loaded.nodesReused();
        long allocated = steady.stats().nodesAllocated() - loaded.nodesAllocated();
        assertThat(reused).isGreaterThan(10_000).isGreaterThanOrEqualTo(99 * allocated);
    }

    @Test
    void treeThatLostAMillionKeysShrinksBackAndLetsGoOfThem() {
        ConcurrentMvbt<Long, Long> tree = ConcurrentMvbt.builder().build();
        long empty = bytes(tree);
        SteadyWorkload workload = new SteadyWorkload(tree, 1_000_000, 0);
        // The snapshot keeps every dead node until the end, which is the worst case.
        try (var held = tree.snapshot()) {
            workload.deleteAll();
            assertThat(held.version()).isPositive();
        }

        for (int i = 0; i < 20_000; i++) {
            tree.put(1L, 1L);
        }

        System.out.printf("empty: %d bytes; emptied: %d bytes%n", empty, bytes(tree));
        // An empty tree is one leaf. One that is being written to has a few more in reserve.
        assertThat(bytes(tree) - empty).isLessThan(16 * 1024);
        assertThat(keysAndValues(tree)).isLessThan(5);
    }

    @Test
    void newMapIsSmallAndHasOneSeatOnAnyMachine() {
        ConcurrentMvbt<Long, Long> map = ConcurrentMvbt.builder().build();
        ConcurrentMvbt<Long, Long> other = ConcurrentMvbt.builder().build();
        long shared = bytes(map)
                + bytes(other)
                - GraphLayout.parseInstance(map, other).totalSize();
        long empty = bytes(map) - shared;
        LongStream.range(0, 7).forEach(key -> map.put(key, key));

        System.out.printf("empty: %d bytes; with 7 rows: %d bytes%n", empty, bytes(map) - shared);
        assertThat(empty).isLessThan(1700);
        assertThat(bytes(map) - shared).isLessThan(2048);
        assertThat(Trees.empty(5, Retention.ALL_VERSIONS).seats.all()).hasSize(1);
    }

    @Test
    void eachOpenSnapshotKeepsOneTreeHoweverManyWritesFollow() {
        ConcurrentMvbt<Long, Long> tree = ConcurrentMvbt.builder().build();
        SteadyWorkload workload = new SteadyWorkload(tree, 10_000, 60);
        workload.write(200_000);
        long oneTree = bytes(tree);

        try (var first = tree.snapshot()) {
            workload.write(500_000);
            try (var second = tree.snapshot()) {
                workload.write(500_000);

                assertThat(bytes(tree)).isBetween(2 * oneTree, 7 * oneTree / 2);
                assertThat(first.version()).isLessThan(second.version());
            }
        }
    }

    @Test
    void rootStarIsCutBack() {
        ConcurrentMvbt<Long, Long> tree = ConcurrentMvbt.builder().capacity(5).build();
        for (int i = 0; i < 1_000_000; i++) {
            tree.put(1L, 1L);
        }

        assertThat(tree.stats().reorganizations().rootSplits()).isGreaterThan(200_000);
        assertThat(GraphLayout.parseInstance(tree).getClassCounts().count(Root.class))
                .isLessThan(50);
    }
}
