package org.cmvbt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AsMapTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void nestedViewsOfADeepTreeAgreeWithTreeMap(boolean minimal) {
        Random random = new Random(1);
        ConcurrentMvbt<Integer, Integer> map =
                ConcurrentMvbt.builder().capacity(5).build();
        NavigableMap<Integer, Integer> model = new TreeMap<>();
        random.ints(400, 0, 400).forEach(key -> {
            map.put(key, -key);
            model.put(key, -key);
        });
        Snapshot<Integer, Integer> snapshot = minimal ? new Minimal<>(map.snapshot()) : map.snapshot();
        random.ints(400, 0, 400).forEach(map::delete);

        NavigableMap<Integer, Integer> copy = new TreeMap<>();
        snapshot.forEach(copy::put);
        assertThat(copy).isEqualTo(model);
        for (int round = 0; round < 300; round++) {
            NavigableMap<Integer, Integer> actual = snapshot.asMap();
            NavigableMap<Integer, Integer> expected = model;
            for (int depth = 0; depth < 4 && expected != null; depth++) {
                assertAgree(actual, expected, random.nextInt(400));
                Function<NavigableMap<Integer, Integer>, NavigableMap<Integer, Integer>> narrow = anyView(random);
                expected = orNullIfRefused(narrow, expected);
                actual = orNullIfRefused(narrow, actual);
                assertThat(actual == null).isEqualTo(expected == null);
            }
        }
    }

    /** Only in a tree of this size do scans load the next leaves early. */
    @Test
    void largeTreeIsReadInFullInBothDirections() {
        ConcurrentMvbt<Long, Long> map = ConcurrentMvbt.builder().build();
        long keys = 300_000;
        LongStream.range(0, keys).forEach(key -> map.put(key, key));
        NavigableMap<Long, Long> view = map.snapshot().asMap();

        assertThat(List.copyOf(view.keySet()))
                .isEqualTo(LongStream.range(0, keys).boxed().toList());
        assertThat(List.copyOf(view.descendingKeySet()))
                .isEqualTo(LongStream.range(0, keys)
                        .mapToObj(key -> keys - 1 - key)
                        .toList());
    }

    private static Function<NavigableMap<Integer, Integer>, NavigableMap<Integer, Integer>> anyView(Random random) {
        // Few distinct bounds, so that a view's bound often meets that of the view around it.
        int one = 50 * random.nextInt(9);
        int other = 50 * random.nextInt(9);
        boolean withOne = random.nextBoolean();
        boolean withOther = random.nextBoolean();
        return switch (random.nextInt(4)) {
            case 0 -> map -> map.subMap(one, withOne, other, withOther);
            case 1 -> map -> map.headMap(one, withOne);
            case 2 -> map -> map.tailMap(one, withOne);
            default -> NavigableMap::descendingMap;
        };
    }

    private static <T> T orNullIfRefused(Function<T, T> narrow, T map) {
        try {
            return narrow.apply(map);
        } catch (IllegalArgumentException refused) {
            return null;
        }
    }

    private static void assertAgree(
            NavigableMap<Integer, Integer> actual, NavigableMap<Integer, Integer> expected, int key) {
        assertThat(List.copyOf(actual.entrySet())).isEqualTo(List.copyOf(expected.entrySet()));
        assertThat(actual.get(key)).isEqualTo(expected.get(key));
        assertThat(actual.containsKey(key)).isEqualTo(expected.containsKey(key));
        assertThat(actual.isEmpty()).isEqualTo(expected.isEmpty());
        assertThat(actual.lowerKey(key)).isEqualTo(expected.lowerKey(key));
        assertThat(actual.higherKey(key)).isEqualTo(expected.higherKey(key));
        assertThat(actual.lastEntry()).isEqualTo(expected.lastEntry());
        assertThat(actual.lowerEntry(key)).isEqualTo(expected.lowerEntry(key));
        assertThat(actual.floorEntry(key)).isEqualTo(expected.floorEntry(key));
        assertThat(actual.ceilingEntry(key)).isEqualTo(expected.ceilingEntry(key));
        assertThat(actual.higherEntry(key)).isEqualTo(expected.higherEntry(key));
    }

    @Test
    void everyChangeIsRefusedEvenIfItWouldChangeNothing() {
        NavigableMap<Long, Long> view =
                ConcurrentMvbt.builder().<Long, Long>build().snapshot().asMap();
        List<Runnable> changes = List.of(
                view::clear,
                view::pollFirstEntry,
                () -> view.remove(1L),
                () -> view.putAll(Map.of()),
                () -> view.computeIfPresent(1L, Long::sum),
                () -> view.keySet().remove(1L),
                () -> view.values().removeIf(value -> true),
                () -> view.entrySet().clear());

        changes.forEach(change -> assertThatThrownBy(change::run).isInstanceOf(UnsupportedOperationException.class));
    }

    /** The default view reads a descending range in advance, so the snapshot itself is not asked for the next row. */
    @Test
    void rowsThatWereReadInAdvanceAreRefusedAfterClose() {
        ConcurrentMvbt<Long, Long> map = ConcurrentMvbt.builder().build();
        map.put(1L, 1L);
        Snapshot<Long, Long> snapshot = new Minimal<>(map.snapshot());
        Iterator<Long> keys = snapshot.asMap().descendingKeySet().iterator();

        snapshot.close();

        assertThatThrownBy(keys::hasNext).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(keys::next).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void parallelStreamsKeepTheOrder() {
        ConcurrentMvbt<Long, Long> map = ConcurrentMvbt.builder().build(Comparator.<Long>reverseOrder());
        List<Long> ascending = LongStream.range(0, 50_000).boxed().toList();
        ascending.forEach(key -> map.put(key, key));
        NavigableMap<Long, Long> view = map.snapshot().asMap();
        NavigableMap<Long, Long> reversed = view.descendingMap();

        assertThat(reversed.keySet().parallelStream().toList()).isEqualTo(ascending);
        assertThat(reversed.values().parallelStream().skip(40_000).findFirst()).contains(40_000L);
        assertThat(reversed.entrySet().parallelStream()
                        .map(Map.Entry::getValue)
                        .limit(30_000)
                        .toList())
                .isEqualTo(ascending.subList(0, 30_000));
        assertThat(view.keySet().parallelStream().sorted().toList()).isEqualTo(ascending);
    }
}
