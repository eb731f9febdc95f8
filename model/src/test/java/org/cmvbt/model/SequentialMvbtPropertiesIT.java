package org.cmvbt.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.cmvbt.Snapshot;
import org.cmvbt.WriteResult;
import org.cmvbt.model.internal.history.Operation.Write.Kind;

/** Holds the oracle against the plainest specification there is: one sorted map per version. */
class SequentialMvbtPropertiesIT {
    private static final int KEYS = 120;

    /** One kind of write to a run of neighbouring keys. Long runs make the tree grow and shrink. */
    record Run(Kind kind, int firstKey, int length, int value, int gap) {}

    @Provide
    Arbitrary<List<Run>> runs() {
        return Combinators.combine(
                        Arbitraries.of(Kind.class),
                        Arbitraries.integers().between(0, KEYS - 1),
                        Arbitraries.of(1, 2, 7, 30, KEYS - 3, KEYS),
                        Arbitraries.integers().between(0, 2),
                        Arbitraries.integers().between(0, 2))
                .as(Run::new)
                .list()
                .ofMinSize(4)
                .ofMaxSize(20);
    }

    @Property(tries = 150)
    void everyVersionEqualsItsSortedMapAndIsAValidTree(
            @ForAll("runs") List<Run> runs,
            @ForAll @IntRange(min = 5, max = 24) int capacity,
            @ForAll boolean reversed) {
        Comparator<Integer> order = reversed ? Comparator.reverseOrder() : Comparator.naturalOrder();
        SequentialMvbt<Integer, Integer> oracle = new SequentialMvbt<>(capacity, order);
        NavigableMap<Long, NavigableMap<Integer, Integer>> versions = new TreeMap<>(Map.of(0L, new TreeMap<>(order)));
        for (Run run : runs) {
            for (int i = 0; i < run.length(); i++) {
                writeToBoth(run, (run.firstKey() + i) % KEYS, oracle, versions);
            }
        }

        Random probes = new Random(0);
        for (long version = 0; version <= oracle.version(); version++) {
            NavigableMap<Integer, Integer> expected =
                    versions.floorEntry(version).getValue();
            Snapshot<Integer, Integer> snapshot = oracle.snapshotAt(version);
            List<Integer> range =
                    probes.ints(2, -1, KEYS + 1).boxed().sorted(order).toList();
            Integer from = range.get(0);
            Integer to = range.get(1);
            assertEquals(expected.get(from), snapshot.get(from));
            assertEquals(List.copyOf(expected.entrySet()), scan(snapshot, null, null));
            assertEquals(List.copyOf(expected.subMap(from, to).entrySet()), scan(snapshot, from, to));
            OracleInvariants.check(oracle.tree, version);
        }

        List<Integer> levels =
                oracle.tree.roots.values().stream().map(root -> root.level).toList();
        Statistics.label("three levels")
                .collect(levels.contains(2))
                .coverage(seen -> seen.check(true).count(n -> n > 0));
        Statistics.label("lost a level")
                .collect(!levels.equals(levels.stream().sorted().toList()))
                .coverage(seen -> seen.check(true).count(n -> n > 0));
    }

    /**
     * A new node takes about B/5 writes before it is reorganized into at most two, which makes 10 slots a write. Each
     * level above adds a fraction of that. Path copying would take B slots a write on each level.
     */
    @Property(tries = 20)
    void spaceIsLinearInTheNumberOfWrites(
            @ForAll @IntRange(min = 5, max = 130) int capacity,
            @ForAll @IntRange(min = 1, max = 5000) int keys,
            @ForAll @IntRange(max = 60) int percentDeletes,
            @ForAll long seed) {
        SequentialMvbt<Integer, Integer> oracle = new SequentialMvbt<>(capacity, Comparator.<Integer>naturalOrder());
        Random random = new Random(seed);
        for (int writes : List.of(2_000, 20_000)) {
            while (oracle.version() < writes) {
                if (random.nextInt(100) < percentDeletes) {
                    oracle.delete(random.nextInt(keys));
                } else {
                    oracle.put(random.nextInt(keys), 0);
                }
            }
            assertThat(OracleInvariants.nodes(oracle.tree) * capacity).isLessThan(12 * writes);
        }
    }

    private static void writeToBoth(
            Run run,
            int key,
            SequentialMvbt<Integer, Integer> oracle,
            NavigableMap<Long, NavigableMap<Integer, Integer>> versions) {
        NavigableMap<Integer, Integer> next = new TreeMap<>(versions.lastEntry().getValue());
        Integer previous = next.get(key);
        long version = versions.lastKey() + 1 + run.gap();
        oracle.nextVersion(version);
        WriteResult<Integer> result = run.kind().applyTo(oracle, key, 1, run.value());
        boolean applies = switch (run.kind()) {
            case PUT -> true;
            case INSERT -> previous == null;
            case UPDATE, DELETE -> previous != null;
            case REPLACE -> previous != null && previous == 1;
        };
        assertEquals(new WriteResult<>(applies, applies ? version : 0, previous), result);
        if (applies) {
            next.compute(key, (unused, old) -> run.kind() == Kind.DELETE ? null : run.value());
            versions.put(version, next);
        }
        assertEquals(next.get(key), oracle.get(key));
    }

    private static List<Map.Entry<Integer, Integer>> scan(
            Snapshot<Integer, Integer> snapshot, Integer from, Integer to) {
        List<Map.Entry<Integer, Integer>> rows = new ArrayList<>();
        snapshot.scan(from, to).forEachRemaining(rows::add);
        return rows;
    }
}
