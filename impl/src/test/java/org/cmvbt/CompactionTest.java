package org.cmvbt;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.reclamation.Reclaimer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which keys and values a map still refers to, as the garbage collector sees it. */
class CompactionTest {
    private final List<WeakReference<Object>> watched = new ArrayList<>();

    private <T> T watch(T object) {
        watched.add(new WeakReference<>(object));
        return object;
    }

    private long reachable() {
        System.gc();
        return watched.stream().filter(object -> !object.refersTo(null)).count();
    }

    private static ConcurrentMvbt<Integer, Object> filled(Retention retention, int keys) {
        ConcurrentMvbt<Integer, Object> map =
                ConcurrentMvbt.builder().retention(retention).build();
        IntStream.range(0, keys).forEach(key -> map.put(key, "plain"));
        return map;
    }

    @ParameterizedTest
    @CsvSource({"OPEN_SNAPSHOTS, 0", "OPEN_SNAPSHOTS_ONLY, 0", "ALL_VERSIONS, 100"})
    void deletedValuesInARangeThatNoOneWritesAreGoneAfterCompact(Retention retention, int left) {
        ConcurrentMvbt<Integer, Object> map = filled(retention, 10_000);
        IntStream.range(0, 100).forEach(i -> map.put(50 * i, watch(new Object())));
        IntStream.range(0, 100).forEach(i -> map.delete(50 * i));
        assertThat(reachable()).isEqualTo(100);

        map.compact();

        assertThat(reachable()).isEqualTo(left);
        assertThat(map.snapshot().asMap()).hasSize(9_900);
    }

    @ParameterizedTest
    @CsvSource({"OPEN_SNAPSHOTS, 0", "OPEN_SNAPSHOTS_ONLY, 0", "ALL_VERSIONS, 5000"})
    void overwrittenValuesGoALittleAtATimeAsOtherKeysAreWritten(Retention retention, int left) {
        ConcurrentMvbt<Integer, Object> map = filled(retention, 0);
        IntStream.range(0, 20_000).forEach(key -> map.put(key, key % 4 == 0 ? watch(new Object()) : "plain"));
        IntStream.range(0, 5000).forEach(i -> map.put(4 * i, "new"));
        IntStream.range(0, 1000).forEach(i -> map.put(-1, "elsewhere"));
        assertThat(reachable()).isGreaterThan(3000);

        IntStream.range(0, 40_000).forEach(i -> map.put(20_000, "elsewhere"));

        assertThat(reachable()).isEqualTo(left);
        assertThat(map.asMap().subMap(0, 20_000))
                .hasSize(20_000)
                .containsEntry(4, "new")
                .containsEntry(5, "plain");
    }

    @Test
    void clearLetsGoOfAllButTheLastFewValues() {
        ConcurrentMvbt<Integer, Object> map = filled(Retention.OPEN_SNAPSHOTS_ONLY, 0);
        IntStream.range(0, 20_000).forEach(key -> map.put(key, watch(new Object())));

        map.asMap().clear();

        assertThat(reachable()).isLessThan(500);
        assertThat(map.asMap()).isEmpty();
    }

    @Test
    void theSweepLeavesAloneWhatIsStillBeingWritten() {
        ConcurrentMvbt<Integer, Object> swept = filled(Retention.OPEN_SNAPSHOTS_ONLY, 10_000);
        ConcurrentMvbt<Integer, Object> unswept = filled(Retention.ALL_VERSIONS, 10_000);

        new Random(1).ints(100_000, 0, 10_000).forEach(key -> {
            swept.put(key, "again");
            unswept.put(key, "again");
        });

        assertThat(swept.stats().reorganizations()).isEqualTo(unswept.stats().reorganizations());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 10_000})
    void deletedKeysAreGoneAfterCompact(int keys) {
        ConcurrentMvbt<String, Object> map = ConcurrentMvbt.builder().build();
        IntStream.range(0, keys).forEach(key -> map.put(watch("key " + key), "plain"));
        IntStream.range(0, keys).forEach(key -> map.delete(watch("key " + key)));

        map.compact();

        assertThat(reachable()).isZero();
        assertThat(map.stats().graveyardSize()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"OPEN_SNAPSHOTS, 2", "OPEN_SNAPSHOTS_ONLY, 1"})
    void openSnapshotKeepsOnlyTheValuesOfKeptVersions(Retention retention, int kept) {
        ConcurrentMvbt<Integer, Object> map = filled(retention, 20);
        map.put(7, watch(new StringBuilder("before")));
        map.put(7, watch(new StringBuilder("seen")));
        try (Snapshot<Integer, Object> open = map.snapshot()) {
            map.put(7, watch(new StringBuilder("after")));
            map.delete(7);

            map.compact();

            assertThat(reachable()).isEqualTo(kept);
            assertThat(open.get(7).toString()).isEqualTo("seen");
            assertThat(open.asMap().values()).filteredOn("plain"::equals).hasSize(19);
        }
        map.compact();
        assertThat(reachable()).isZero();
        assertThat(map.get(7)).isNull();
    }

    @ParameterizedTest
    @CsvSource({"OPEN_SNAPSHOTS, 0", "OPEN_SNAPSHOTS, 10000", "OPEN_SNAPSHOTS_ONLY, 10000"})
    void overwrittenValuesLingerInOneLeafAtMost(Retention retention, int otherKeys) {
        ConcurrentMvbt<Integer, Object> map = filled(retention, otherKeys);
        for (int i = 1; i <= 1000; i++) {
            map.put(5, watch(new Object()));
            if (i % 67 == 0) {
                assertThat(reachable()).isLessThanOrEqualTo(Capacity.DEFAULT + 1);
            }
        }
        assertThat(map.get(5)).isSameAs(watched.get(999).get());
    }

    @Test
    void smallCapacityLetsFewOverwrittenValuesLinger() {
        ConcurrentMvbt<Integer, Object> map =
                ConcurrentMvbt.builder().capacity(8).build();
        for (int i = 1; i <= 100; i++) {
            map.put(5, watch(new Object()));
            if (i % 11 == 0) {
                assertThat(reachable()).isLessThanOrEqualTo(8 + Reclaimer.VERSIONS_PER_TRIM);
            }
        }
        assertThat(map.get(5)).isNotNull();
    }

    @Test
    void compactRunsBesideWritersAndReaders() throws Exception {
        ConcurrentMvbt<Integer, Integer> map = ConcurrentMvbt.builder()
                .capacity(5)
                .retention(Retention.OPEN_SNAPSHOTS_ONLY)
                .build();
        int keys = 50;
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            for (int i = 0; i < 100_000; i++) {
                assertThat(map.put(i % keys, i).previous()).isEqualTo(i < keys ? null : i - keys);
            }
        });
        do {
            try (Snapshot<Integer, Integer> snapshot = map.snapshot()) {
                map.compact();
                IntSummaryStatistics values =
                        snapshot.asMap().values().stream().mapToInt(i -> i).summaryStatistics();
                assertThat(values.getCount() == 0 ? 0 : values.getMax() - values.getMin() + 1L)
                        .isEqualTo(values.getCount());
            }
        } while (!writer.isDone());
        writer.get();
    }
}
