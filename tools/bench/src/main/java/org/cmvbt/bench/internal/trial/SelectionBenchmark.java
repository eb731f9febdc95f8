package org.cmvbt.bench.internal.trial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.cmvbt.Retention;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.Selection;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The paper's two ways to choose an inner node's children for a range query.
 * The node is the root of a two-level tree, at versions from all over its history.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class SelectionBenchmark {
    private static final int KEYS = 4_000;
    private static final int QUERIES = 256;
    private static final int WRITES_BETWEEN_QUERIES = 100;

    private record Query(Inner<Long, Long> node, int count, Selection<Long, Long> selection) {}

    @Param({"1", "10", "100"})
    public int rangePercent;

    private final List<Query> queries = new ArrayList<>();
    private int turn;

    @Setup
    public void prepare() {
        Tree<Long, Long> tree = new Tree<>(Comparator.naturalOrder(), Capacity.DEFAULT, Retention.ALL_VERSIONS);
        SplittableRandom random = new SplittableRandom(1);
        for (long key = 0; key < KEYS; key++) {
            tree.put(key, key);
        }
        long width = (long) KEYS * rangePercent / 100;
        while (queries.size() < QUERIES) {
            long version = 0;
            for (int i = 0; i < WRITES_BETWEEN_QUERIES; i++) {
                version = tree.put(random.nextLong(KEYS), version).version();
            }
            Inner<Long, Long> root = (Inner<Long, Long>) tree.rootStar().at(version);
            long from = random.nextLong(KEYS - width + 1);
            KeyRange<Long> range =
                    KeyRange.<Long>all(Comparator.naturalOrder()).narrow(from, true, from + width, false);
            queries.add(new Query(root, root.countAt(version), new Selection<>(range)));
        }
    }

    @Benchmark
    public int sweepLine() {
        Query query = nextQuery();
        query.selection.selectBySweepLine(query.node, query.count);
        return query.selection.size();
    }

    @Benchmark
    public int iterative() {
        Query query = nextQuery();
        query.selection.selectIteratively(query.node, query.count);
        return query.selection.size();
    }

    private Query nextQuery() {
        turn = (turn + 1) % QUERIES;
        return queries.get(turn);
    }
}
