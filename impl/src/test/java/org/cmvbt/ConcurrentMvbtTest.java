package org.cmvbt;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.OptionalLong;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public API, as one thread sees it. */
class ConcurrentMvbtTest {
    private final ConcurrentMvbt<Long, String> map = ConcurrentMvbt.builder().build();

    @Test
    void eachWriteAppliesOnlyOnItsConditionAndReportsWhatItFound() {
        assertThat(map.update(1L, "x")).isEqualTo(new WriteResult<>(false, 0, null));
        assertThat(map.replace(1L, "x", "y")).isEqualTo(new WriteResult<>(false, 0, null));
        assertThat(map.delete(1L)).isEqualTo(new WriteResult<>(false, 0, null));
        assertThat(map.insert(1L, "a")).isEqualTo(new WriteResult<>(true, 1, null));
        assertThat(map.insert(1L, "x")).isEqualTo(new WriteResult<>(false, 0, "a"));
        assertThat(map.update(1L, "b")).isEqualTo(new WriteResult<>(true, 2, "a"));
        assertThat(map.replace(1L, "a", "x")).isEqualTo(new WriteResult<>(false, 0, "b"));
        assertThat(map.replace(1L, new String("b".toCharArray()), "c")).isEqualTo(new WriteResult<>(true, 3, "b"));
        assertThat(map.put(1L, "d")).isEqualTo(new WriteResult<>(true, 4, "c"));
        assertThat(map.get(1L)).isEqualTo("d");
        assertThat(map.delete(1L)).isEqualTo(new WriteResult<>(true, 5, "d"));
        assertThat(map.get(1L)).isNull();
        assertThat(map.put(1L, "e")).isEqualTo(new WriteResult<>(true, 6, null));
    }

    @Test
    void allThreeKindsOfSnapshotIgnoreLaterWrites() {
        long version = map.put(1L, "old").version();
        List<Snapshot<Long, String>> snapshots = List.of(map.snapshot(), map.freshSnapshot(), map.snapshotAt(version));
        map.put(1L, "new");
        map.put(2L, "new");

        assertThat(snapshots).allSatisfy(snapshot -> {
            assertThat(snapshot).hasToString("snapshot of version 1");
            assertThat(snapshot.version()).isEqualTo(version);
            assertThat(snapshot.get(2L)).isNull();
            assertThat(snapshot.asMap()).containsExactly(entry(1L, "old"));
        });
    }

    @Test
    void scanIncludesItsLowerBoundAndExcludesItsUpper() {
        List.of(3L, 1L, 2L).forEach(key -> map.put(key, "v"));
        try (Snapshot<Long, String> snapshot = map.snapshot()) {
            assertThat(snapshot.scan(1L, 3L)).toIterable().containsExactly(entry(1L, "v"), entry(2L, "v"));
            assertThat(snapshot.scan(2L, 2L)).isExhausted();
            assertThatExceptionOfType(NoSuchElementException.class).isThrownBy(snapshot.scan(4L, null)::next);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> snapshot.scan(3L, 2L))
                    .withMessageContaining("from 3 to 2");
        }
    }

    @Test
    void versionZeroIsEmptyAndUnissuedVersionsAreRefused() {
        Snapshot<Long, String> empty = map.snapshotAt(0);
        map.put(1L, "a");

        assertThat(empty.asMap()).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> map.snapshotAt(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> map.snapshotAt(2)).withMessageContaining("from 0 to 1");
    }

    @Test
    void nullsAreRefusedEvenByAComparatorThatWouldTakeThem() {
        ConcurrentMvbt<String, String> lenient =
                ConcurrentMvbt.builder().build(Comparator.nullsFirst(Comparator.<String>naturalOrder()));
        Snapshot<String, String> snapshot = lenient.snapshot();
        List<ThrowingCallable> calls = List.of(
                () -> lenient.get(null),
                () -> lenient.put(null, "v"),
                () -> lenient.put("k", null),
                () -> lenient.insert("k", null),
                () -> lenient.update("k", null),
                () -> lenient.replace("k", null, "v"),
                () -> lenient.replace("k", "v", null),
                () -> lenient.delete(null),
                () -> snapshot.get(null),
                () -> snapshot.forEach(null),
                () -> snapshot.asMap().floorKey(null),
                () -> ConcurrentMvbt.builder().retention(null),
                () -> ConcurrentMvbt.builder().build(null));

        calls.forEach(call -> assertThatNullPointerException().isThrownBy(call));
        assertThat(lenient.snapshot().version()).isZero();
    }

    @Test
    void closedSnapshotRefusesEveryUseButAnotherClose() {
        map.put(1L, "a");
        map.put(2L, "b");
        Snapshot<Long, String> snapshot = map.snapshot();
        Iterator<Map.Entry<Long, String>> begun = snapshot.scan(null, null);
        begun.next();
        NavigableMap<Long, String> view = snapshot.asMap().headMap(5L, true);
        NavigableSet<Long> keys = view.navigableKeySet();
        Iterator<Long> keyIterator = keys.iterator();
        Collection<String> values = view.values();
        assertThat(view).hasSize(2);
        Snapshot<Long, String> twin = map.snapshot();

        snapshot.close();
        snapshot.close();

        List<ThrowingCallable> uses = List.of(
                snapshot::version,
                snapshot::asMap,
                view::values,
                snapshot::comparator,
                () -> snapshot.get(1L),
                () -> snapshot.scan(null, null),
                () -> snapshot.forEach((key, value) -> {}),
                begun::hasNext,
                begun::next,
                view::size,
                view::isEmpty,
                view::firstEntry,
                view::descendingMap,
                view::entrySet,
                view::navigableKeySet,
                () -> assertThat(view.get(9L)).isNull(),
                keys::iterator,
                keyIterator::hasNext,
                keyIterator::next,
                values::size);
        uses.forEach(use -> assertThatIllegalStateException().isThrownBy(use).withMessageContaining("closed"));
        assertThat(map.stats().oldestOpenSnapshot()).hasValue(twin.version());
    }

    @Test
    void forEachStopsAtOnceWhenItsActionClosesTheSnapshot() {
        map.put(1L, "a");
        map.put(2L, "b");
        Snapshot<Long, String> snapshot = map.snapshot();
        List<Long> seen = new ArrayList<>();

        assertThatIllegalStateException()
                .isThrownBy(() -> snapshot.forEach((key, value) -> {
                    seen.add(key);
                    snapshot.close();
                }));
        assertThat(seen).containsExactly(1L);
    }

    @Test
    void forEachThatIsClosedAtItsLastRowSaysSoAndLetsGoOfItsVersion() {
        map.put(1L, "a");
        Snapshot<Long, String> snapshot = map.snapshot();

        assertThatIllegalStateException().isThrownBy(() -> snapshot.forEach((key, value) -> snapshot.close()));
        assertThat(map.stats().oldestOpenSnapshot()).isEmpty();
    }

    @Test
    void rangeOfAnEmptyMapIsEmpty() {
        assertThat(map.snapshot().scan(1L, 2L)).isExhausted();
    }

    @Test
    void presentKeyKeepsItsSpellingUntilItIsDeleted() {
        ConcurrentMvbt<String, Long> names = ConcurrentMvbt.builder().build(String.CASE_INSENSITIVE_ORDER);
        names.put("Ada", 1L);
        names.put("ADA", 2L);
        names.put("bob", 3L);
        names.delete("BOB");
        names.put("Bob", 4L);
        names.put("BOB", 5L);

        assertThat(names.snapshot().scan(null, null)).toIterable().containsExactly(entry("Ada", 2L), entry("Bob", 5L));
        assertThat(names.snapshot().comparator()).isSameAs(String.CASE_INSENSITIVE_ORDER);
        assertThat(map.snapshot().comparator()).isNull();
    }

    @Test
    void keysNeedNeitherEqualsNorAFixedLength() {
        ConcurrentMvbt<byte[], Integer> bytes =
                ConcurrentMvbt.builder().capacity(5).build(Arrays::compareUnsigned);
        for (int length = 99; length >= 0; length--) {
            bytes.put(new byte[length], length);
        }

        assertThat(bytes.get(new byte[42])).isEqualTo(42);
        assertThat(List.copyOf(bytes.snapshot().asMap().values())).hasSize(100).isSorted();
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 4, 1025})
    void capacityOutOfRangeIsRefused(int capacity) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ConcurrentMvbt.builder().capacity(capacity))
                .withMessage("capacity must be from 5 to 1024, but is " + capacity);
    }

    @Test
    void statsCountEachKindOfReorganization() {
        ConcurrentMvbt<Long, Long> small = ConcurrentMvbt.builder()
                .capacity(10)
                .retention(Retention.ALL_VERSIONS)
                .build();
        assertThat(small.stats())
                .isEqualTo(new TreeStats(
                        1,
                        1,
                        new TreeStats.Reorganizations(0, 0, 0, 0, 0, 0),
                        new TreeStats.Restarts(0, 0, 0, 0, 0),
                        1,
                        0,
                        0,
                        OptionalLong.empty(),
                        0));

        // The root splits into 0-4 and 5-9. The second leaf fills up and splits into 5-9 and 10-14, and that takes
        // 15-17.
        for (long key = 0; key < 18; key++) {
            small.put(key, key);
        }
        assertThat(small.stats().reorganizations()).isEqualTo(new TreeStats.Reorganizations(0, 1, 0, 0, 1, 0));
        assertThat(small.stats().restarts()).isEqualTo(new TreeStats.Restarts(17, 1, 0, 0, 0));
        assertThat(small.stats().height()).isEqualTo(2);
        assertThat(small.stats().nodes()).isEqualTo(4);

        // The middle leaf runs low. With the eight entries of its right sibling it is too much for one node.
        List.of(5L, 6L, 7L, 8L).forEach(small::delete);
        assertThat(small.stats().reorganizations()).isEqualTo(new TreeStats.Reorganizations(0, 1, 0, 1, 1, 0));

        for (int i = 0; i < 6; i++) {
            small.put(0L, 0L);
        }
        assertThat(small.stats().reorganizations()).isEqualTo(new TreeStats.Reorganizations(1, 1, 0, 1, 1, 0));

        for (long key = 0; key < 18; key++) {
            small.delete(key);
        }
        assertThat(small.stats().reorganizations().merges()).isEqualTo(2);
        assertThat(small.stats().reorganizations().promotions()).isEqualTo(1);
    }
}
