package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.steps.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What operations cost, counted in nodes, latches and bytes rather than in time. */
class CostTest {
    private static final int CAPACITY = 25;
    private static final int D = CAPACITY / 5;
    private static final int KEYS = 2000;

    private final List<Step> steps = new ArrayList<>();
    private boolean recording;
    private final Tree<Long, Long> tree = Trees.empty(CAPACITY, Retention.ALL_VERSIONS, (step, subject, value) -> {
        if (recording) {
            steps.add(step);
        }
    });

    private long count(Step kind, Runnable operation) {
        steps.clear();
        recording = true;
        operation.run();
        recording = false;
        return steps.stream().filter(kind::equals).count();
    }

    private long nodesVisited(Runnable read) {
        return count(Step.READ_STATUS, read);
    }

    @Test
    void scanVisitsTheSameNodesHoweverOldItsVersionGets() {
        Snapshot<Long, Long> old = Trees.fill(tree, KEYS).snapshot();
        long nodesThen = tree.stats().nodes();
        assertThat(nodesVisited(() -> Trees.rows(old))).isEqualTo(nodesThen);

        slide(0, 50 * KEYS);

        assertThat(nodesVisited(() -> Trees.rows(old))).isEqualTo(nodesThen);
    }

    @Test
    void scanVisitsNoDeadNodeHoweverManyThereAre() {
        Trees.fill(tree, KEYS);
        for (int round = 0; round < 10; round++) {
            slide(round * 5L * KEYS, 5 * KEYS);
            Snapshot<Long, Long> now = tree.snapshot();

            assertThat(nodesVisited(() -> Trees.rows(now)))
                    .isEqualTo(tree.stats().nodes())
                    .isLessThanOrEqualTo(KEYS / (D - 1));
        }
        assertThat(tree.stats().nodesAllocated())
                .isGreaterThan(50 * tree.stats().nodes());
    }

    /** Replaces the lowest key by a new highest one, again and again. */
    private void slide(long lowest, int steps) {
        for (long key = lowest; key < lowest + steps; key++) {
            tree.delete(key);
            tree.insert(key + KEYS, key);
        }
    }

    @Test
    void scanIsLazyAndNavigationFollowsOneOrTwoPaths() {
        Snapshot<Long, Long> snapshot = Trees.fill(tree, KEYS).snapshot();
        NavigableMap<Long, Long> view = snapshot.asMap();
        int height = tree.stats().height();

        assertThat(nodesVisited(() -> snapshot.scan(null, null))).isZero();
        assertThat(nodesVisited(() -> snapshot.scan(1000L, null).next())).isEqualTo(height);
        assertThat(nodesVisited(view::firstKey)).isEqualTo(height);
        assertThat(nodesVisited(view::lastKey)).isEqualTo(height);
        assertThat(nodesVisited(
                        () -> assertThat(view.keySet().stream().findFirst()).contains(0L)))
                .isEqualTo(height);
        LongStream.range(0, KEYS).forEach(key -> {
            assertThat(nodesVisited(() -> view.floorKey(key))).isEqualTo(height);
            assertThat(nodesVisited(() -> view.ceilingKey(key))).isEqualTo(height);
            assertThat(nodesVisited(() -> view.lowerKey(key))).isLessThanOrEqualTo(height);
            assertThat(nodesVisited(() -> view.higherKey(key))).isLessThan(2L * height);
        });
    }

    @Test
    void writeAndSplitTakeOneLatchEachAndMergeTwo() {
        long latches = count(Step.LATCH, () -> slideFromFull());

        var done = tree.stats().reorganizations();
        long splits = done.versionSplits() + done.keySplits() + done.rootSplits() + done.promotions();
        long merges = done.merges() + done.mergeKeySplits();
        assertThat(merges).isPositive();
        assertThat(latches).isEqualTo(3 * KEYS + splits + 2 * merges);
    }

    private void slideFromFull() {
        Trees.fill(tree, KEYS);
        slide(0, KEYS);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void keysThatComeInOrderTakeAFewComparisonsEach(int direction) {
        AtomicLong comparisons = new AtomicLong();
        ConcurrentMvbt<Long, Long> map = ConcurrentMvbt.builder().build((a, b) -> {
            comparisons.incrementAndGet();
            return a.compareTo(b);
        });
        LongStream.range(0, 100_000).forEach(key -> map.put(direction * key, key));

        assertThat(comparisons.get()).isLessThan(6 * 100_000);
    }

    @Test
    void mergeGoesDownOnce() {
        Map<Long, Long> live = Trees.fill(tree, KEYS).asMap();

        assertThat(count(Step.READ_ROOT, () -> live.merge(7L, 1L, Long::sum))).isOne();
    }

    @Test
    void slowComputationHoldsNoNodeBack() {
        Tree<Long, Long> reclaiming = Trees.fill(Trees.empty(CAPACITY, Retention.OPEN_SNAPSHOTS_ONLY), KEYS);
        reclaiming.asMap().compute(0L, (key, value) -> {
            LongStream.range(0, 100_000).forEach(round -> reclaiming.put(1L, round));
            assertThat(reclaiming.stats().graveyardSize()).isLessThan(100);
            return value;
        });
    }

    @Test
    void rejectedWriteTakesNoLatchAndNoVersion() {
        tree.put(1L, 1L);

        assertThat(count(Step.READ_STATUS, () -> tree.insert(1L, 2L))).isOne();
        assertThat(steps).doesNotContain(Step.LATCH, Step.NEW_VERSION, Step.APPEND);
    }

    @Test
    void snapshotCountsItsRowsOnceAndMostlyByTheStatusOfItsLeaves() {
        List<Step> steps = new ArrayList<>();
        Tree<Long, Long> large = Trees.fill(
                Trees.empty(Capacity.DEFAULT, Retention.OPEN_SNAPSHOTS, (step, subject, value) -> steps.add(step)),
                20_000);
        long nodes = large.stats().nodes();
        Snapshot<Long, Long> snapshot = large.snapshot();
        large.delete(5L);
        large.put(20_001L, 1L);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        assertThat(snapshot.asMap().subMap(3L, 1003L).size()).isEqualTo(1000);
        steps.clear();

        long before = threads.getCurrentThreadAllocatedBytes();
        int size = snapshot.asMap().size();
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;

        assertThat(size)
                .isEqualTo(20_000)
                .isEqualTo(snapshot.asMap().descendingMap().size());
        assertThat(steps).hasSize((int) nodes);
        // Sorting the leaves would take two bytes a row.
        assertThat(bytes).isLessThan(20_000);
    }

    @Test
    void steadyWritesAllocateLittleBesidesTheirResults() {
        Tree<Long, Long> reclaiming = Trees.fill(Trees.empty(Capacity.DEFAULT, Retention.OPEN_SNAPSHOTS), 10_000);
        Long[] keys = new Random(1).longs(200_000, 0, 10_000).boxed().toArray(Long[]::new);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        long before = threads.getCurrentThreadAllocatedBytes();
        for (Long key : keys) {
            reclaiming.put(key, key);
        }
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;

        // A result takes 32 bytes, and no object is as small as 8.
        // What remains is a reorganization's, spread over the writes between two.
        long result = 32;
        assertThat(bytes).isLessThan(keys.length * (result + 8));
    }
}
