package org.cmvbt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BetweenVersionsTest {
    private static <T> List<T> list(Iterator<T> iterator) {
        List<T> all = new ArrayList<>();
        iterator.forEachRemaining(all::add);
        return all;
    }

    private static ConcurrentMvbt<Integer, String> map(Retention retention) {
        return ConcurrentMvbt.builder().capacity(5).retention(retention).build();
    }

    @ParameterizedTest
    @EnumSource
    void aChangeIsAValueThatDiffers(Retention retention) {
        ConcurrentMvbt<Integer, String> map = map(retention);
        IntStream.range(0, 100).forEach(key -> map.put(key, "a"));
        try (Snapshot<Integer, String> older = map.snapshot()) {
            IntStream.range(0, 100).forEach(key -> map.put(key, "b"));
            IntStream.range(1, 100).forEach(key -> map.put(key, "A".toLowerCase(Locale.ROOT)));
            map.delete(50);
            map.put(100, "c");
            map.compact();
            try (Snapshot<Integer, String> newer = map.snapshot()) {
                assertThat(list(newer.changesSince(older, null, null)))
                        .containsExactly(
                                new Change<>(0, "a", "b"), new Change<>(50, "a", null), new Change<>(100, null, "c"));
                assertThat(list(newer.changesSince(older, 50, 100))).containsExactly(new Change<>(50, "a", null));
                assertThat(newer.changesSince(newer, null, null)).isExhausted();
            }
        }
    }

    @Test
    void leavesThatHaveNotChangedCostNoComparison() {
        AtomicInteger comparisons = new AtomicInteger();
        ConcurrentMvbt<Integer, String> map = ConcurrentMvbt.builder().build((a, b) -> {
            comparisons.incrementAndGet();
            return Integer.compare(a, b);
        });
        IntStream.range(0, 50_000).forEach(key -> map.put(key, "a"));
        try (Snapshot<Integer, String> older = map.snapshot()) {
            IntStream.range(10_000, 10_100).forEach(map::delete);
            try (Snapshot<Integer, String> newer = map.snapshot()) {
                comparisons.set(0);
                assertThat(list(newer.changesSince(older, null, null))).hasSize(100);
                assertThat(comparisons).hasValueLessThan(1000);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ALL_VERSIONS", "OPEN_SNAPSHOTS"})
    void theWritesAreAllThereAfterTheTreeHasGrownAndShrunk(Retention retention) {
        ConcurrentMvbt<Integer, String> map = map(retention);
        map.put(7, "before");
        List<Write<Integer, String>> writes = new ArrayList<>();
        try (Snapshot<Integer, String> older = map.snapshot()) {
            IntStream.range(0, 200)
                    .forEach(key -> writes.add(new Write<>(map.put(key, "a").version(), key, "a")));
            IntStream.range(0, 200)
                    .forEach(key -> writes.add(new Write<>(map.delete(key).version(), key, null)));
            try (Snapshot<Integer, String> newer = map.snapshot()) {
                map.put(7, "after");
                map.compact();
                assertThat(list(newer.writesSince(older, null, null))).isEqualTo(writes);
                assertThat(list(newer.writesSince(older, 7, 8))).containsExactly(writes.get(7), writes.get(207));
            }
        }
    }

    @Test
    void versionsThatAreNotKeptAreRefusedWithTheRetentionThatKeepsThem() {
        ConcurrentMvbt<Integer, String> map = map(Retention.OPEN_SNAPSHOTS_ONLY);
        Snapshot<Integer, String> older = map.snapshot();
        map.put(1, "a");
        assertThat(list(map.snapshot().writesSince(older, null, null))).containsExactly(new Write<>(1, 1, "a"));
        map.put(1, "b");
        assertThatExceptionOfType(VersionReclaimedException.class)
                .isThrownBy(() -> map.snapshot().writesSince(older, null, null))
                .withMessageContaining("Retention.OPEN_SNAPSHOTS)");
    }

    @Test
    void theWrongSnapshotIsRefused() {
        ConcurrentMvbt<Integer, String> map = map(Retention.ALL_VERSIONS);
        Snapshot<Integer, String> older = map.snapshot();
        Snapshot<Integer, String> closed = map.snapshot();
        map.put(1, "a");
        Snapshot<Integer, String> newer = map.snapshot();
        Iterator<Change<Integer, String>> begun = newer.changesSince(closed, null, null);
        assertThat(begun).hasNext();
        closed.close();
        assertThatIllegalStateException().isThrownBy(begun::next);
        List<BiConsumer<Snapshot<Integer, String>, Snapshot<Integer, String>>> queries =
                List.of((a, b) -> a.changesSince(b, null, null), (a, b) -> a.writesSince(b, null, null));
        for (var query : queries) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> query.accept(older, newer))
                    .withMessageContaining("wrong way round");
            assertThatIllegalArgumentException()
                    .isThrownBy(() ->
                            query.accept(newer, map(Retention.ALL_VERSIONS).snapshot()))
                    .withMessageContaining("another map");
            assertThatIllegalStateException().isThrownBy(() -> query.accept(newer, closed));
            assertThatIllegalStateException().isThrownBy(() -> query.accept(closed, older));
        }
    }

    @Test
    void aCommitThatFailedHalfwayShowsInNeither() {
        AtomicBoolean failing = new AtomicBoolean();
        TransactionalMap<int[], String> map = ConcurrentMvbt.builder()
                .retention(Retention.OPEN_SNAPSHOTS)
                .<int[]>copyKeys(key -> {
                    if (failing.get() && key[0] == 2) {
                        throw new IllegalStateException("no copy");
                    }
                    return key.clone();
                })
                .buildTransactional(Arrays::compare);
        try (Snapshot<int[], String> older = map.snapshot()) {
            try (Transaction<int[], String> doomed = map.begin(Isolation.SNAPSHOT)) {
                doomed.put(new int[] {1}, "a");
                doomed.put(new int[] {2}, "b");
                failing.set(true);
                assertThatIllegalStateException().isThrownBy(doomed::commit);
            }
            map.transact(Isolation.SNAPSHOT, transaction -> {
                transaction.put(new int[] {3}, "c");
                return true;
            });
            try (Snapshot<int[], String> newer = map.snapshot()) {
                assertThat(list(newer.changesSince(older, null, null)))
                        .map(Change::after)
                        .containsExactly("c");
                assertThat(list(newer.writesSince(older, null, null)))
                        .map(Write::value)
                        .containsExactly("c");
            }
        }
    }
}
