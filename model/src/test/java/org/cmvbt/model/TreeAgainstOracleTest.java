package org.cmvbt.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.state.Action;
import net.jqwik.api.state.ActionChain;
import net.jqwik.api.state.Transformer;
import net.jqwik.api.statistics.Statistics;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.TreeStats.Reorganizations;
import org.cmvbt.WriteResult;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.inspect.Invariants;

/** The concurrent tree, on one thread, against the oracle. */
class TreeAgainstOracleTest {
    private static final int KEYS = 200;

    /** Both maps, and the snapshots that are open on the tree. */
    static final class Pair {
        final Tree<Integer, Integer> tree;
        final SequentialMvbt<Integer, Integer> oracle = SequentialMvbt.naturalOrder();
        final List<Snapshot<Integer, Integer>> open = new ArrayList<>();
        final int capacity;
        final Retention retention;

        Pair(int capacity, Retention retention) {
            this.tree = new Tree<>(Integer::compare, capacity, retention);
            this.capacity = capacity;
            this.retention = retention;
        }

        void write(Function<MultiversionMap<Integer, Integer>, WriteResult<Integer>> write) {
            WriteResult<Integer> actual = write.apply(tree);
            if (actual.applied()) {
                oracle.nextVersion(actual.version());
            }
            assertThat(actual).isEqualTo(write.apply(oracle));
        }

        void compare(Snapshot<Integer, Integer> actual, Integer from, Integer to) {
            // The tree's newest version may be a reorganization's, which the oracle has not heard of.
            try (Snapshot<Integer, Integer> expected =
                    oracle.snapshotAt(Math.min(actual.version(), oracle.version()))) {
                assertThat(rows(actual, from, to)).isEqualTo(rows(expected, from, to));
                if (from != null) {
                    assertThat(actual.get(from)).isEqualTo(expected.get(from));
                }
            }
        }

        private static List<Map.Entry<Integer, Integer>> rows(
                Snapshot<Integer, Integer> snapshot, Integer from, Integer to) {
            List<Map.Entry<Integer, Integer>> rows = new ArrayList<>();
            snapshot.scan(from, to).forEachRemaining(rows::add);
            return rows;
        }

        @Override
        public String toString() {
            return "capacity " + capacity + ", " + retention;
        }
    }

    @Property(tries = 200)
    void treeAgreesWithTheOracle(@ForAll("chains") ActionChain<Pair> chain) {
        Pair pair = chain.run();

        pair.open.forEach(snapshot -> pair.compare(snapshot, null, null));
        pair.compare(pair.tree.snapshot(), null, null);
        assertThat(Invariants.check(pair.tree.picture())).isEmpty();

        Reorganizations done = pair.tree.stats().reorganizations();
        requireCoverage("version split", done.versionSplits());
        requireCoverage("key split", done.keySplits());
        requireCoverage("merge", done.merges());
        requireCoverage("merge and key split", done.mergeKeySplits());
        requireCoverage("root split", done.rootSplits());
        requireCoverage("promotion", done.promotions());
        requireCoverage("reuse", pair.tree.stats().nodesReused());
    }

    private static void requireCoverage(String event, long count) {
        Statistics.label(event)
                .collect(count > 0)
                .coverage(coverage -> coverage.check(true).count(tries -> tries >= 10));
    }

    @Example
    void comparisonNoticesALostWrite() {
        Pair pair = new Pair(5, Retention.ALL_VERSIONS);
        pair.oracle.put(1, 1);
        pair.tree.put(2, 2);

        assertThatThrownBy(() -> pair.compare(pair.tree.snapshot(), null, null)).isInstanceOf(AssertionError.class);
        assertThatThrownBy(() -> pair.write(map -> map.put(1, 3))).isInstanceOf(AssertionError.class);
    }

    @Provide
    Arbitrary<ActionChain<Pair>> chains() {
        Arbitrary<Integer> capacities = Arbitraries.oneOf(
                Arbitraries.integers().between(5, 12), Arbitraries.integers().between(5, 125));
        return Combinators.combine(capacities, Arbitraries.of(Retention.class))
                .flatAs((capacity, retention) -> ActionChain.startWith(() -> new Pair(capacity, retention))
                        .withAction(8, oneWrite())
                        .withAction(4, sweep())
                        .withAction(2, get())
                        .withAction(1, openSnapshot())
                        .withAction(1, closeSnapshot())
                        .withAction(2, readOpenSnapshot())
                        .withAction(2, travel())
                        .withAction(1, Action.just("compact", pair -> {
                            pair.tree.compact();
                            return pair;
                        }))
                        .withMaxTransformations(100));
    }

    private static Arbitrary<Integer> keys() {
        return Arbitraries.integers().between(0, KEYS);
    }

    private static Action.Independent<Pair> oneWrite() {
        // Few values, so that replace often finds the one it expects.
        Arbitrary<Integer> values = Arbitraries.integers().between(0, 2);
        return () -> Combinators.combine(Arbitraries.of("put", "insert", "update", "replace", "delete"), keys(), values)
                .as((kind, key, value) -> Transformer.mutate(
                        kind + " " + key + " " + value,
                        pair -> pair.write(map -> switch (kind) {
                            case "put" -> map.put(key, value);
                            case "insert" -> map.insert(key, value);
                            case "update" -> map.update(key, value);
                            case "replace" -> map.replace(key, value, value + 1);
                            default -> map.delete(key);
                        })));
    }

    /** Writes or deletes a whole stretch of keys, so that the tree grows and shrinks by levels. */
    private static Action.Independent<Pair> sweep() {
        return () -> Combinators.combine(keys(), keys(), Arbitraries.of(true, false))
                .as((one, other, delete) ->
                        Transformer.mutate((delete ? "delete" : "put") + " all from " + one + " to " + other, pair -> {
                            for (int key = one; key != other; key += Integer.signum(other - one)) {
                                int at = key;
                                pair.write(map -> delete ? map.delete(at) : map.put(at, one % 3));
                            }
                        }));
    }

    private static Action.Independent<Pair> get() {
        return () -> keys().map(key -> Transformer.mutate(
                "get " + key, pair -> assertThat(pair.tree.get(key)).isEqualTo(pair.oracle.get(key))));
    }

    private static Action.Independent<Pair> openSnapshot() {
        return () -> Arbitraries.of(true, false)
                .map(fresh -> Transformer.mutate(fresh ? "freshSnapshot" : "snapshot", pair -> {
                    Snapshot<Integer, Integer> snapshot = fresh ? pair.tree.freshSnapshot() : pair.tree.snapshot();
                    assertThat(snapshot.version()).isGreaterThanOrEqualTo(pair.oracle.version());
                    pair.open.add(snapshot);
                }));
    }

    private static Action.Independent<Pair> closeSnapshot() {
        return Action.<Pair>when(pair -> !pair.open.isEmpty())
                .describeAs("close the oldest snapshot")
                .justMutate(pair -> pair.open.remove(0).close());
    }

    private static Action.Independent<Pair> readOpenSnapshot() {
        return () -> Combinators.combine(keys(), keys())
                .as((from, length) -> Transformer.mutate(
                        "scan " + length + " keys from " + from + " in each open snapshot",
                        pair -> pair.open.forEach(snapshot -> pair.compare(snapshot, from, from + length))));
    }

    private static Action.Independent<Pair> travel() {
        return () -> Arbitraries.integers()
                .between(0, 100)
                .map(percent -> Transformer.mutate("scan " + percent + "% of the way through the kept past", pair -> {
                    long oldest = pair.retention == Retention.ALL_VERSIONS
                            ? 0
                            : pair.tree.picture().horizon();
                    long version = oldest + Math.max(0, pair.oracle.version() - oldest) * percent / 100;
                    if (pair.retention == Retention.OPEN_SNAPSHOTS_ONLY) {
                        version = pair.open.isEmpty()
                                ? pair.tree.picture().clock()
                                : pair.open.get(percent % pair.open.size()).version();
                    }
                    try (Snapshot<Integer, Integer> past = pair.tree.snapshotAt(version)) {
                        pair.compare(past, null, null);
                    }
                }));
    }
}
