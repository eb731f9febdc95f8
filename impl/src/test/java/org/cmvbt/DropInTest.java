package org.cmvbt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Everyday programs that are right on {@code ConcurrentSkipListMap}. */
class DropInTest {
    private static <K extends Comparable<? super K>, V> ConcurrentNavigableMap<K, V> live(int capacity) {
        return ConcurrentMvbt.builder().capacity(capacity).<K, V>build().asMap();
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 125})
    void sieveThatRemovesAheadOfItsIteratorFindsThePrimes(int capacity) {
        ConcurrentNavigableMap<Integer, Integer> numbers = live(capacity);
        IntStream.rangeClosed(2, 1000).forEach(n -> numbers.put(n, n));
        int primes = 0;

        for (int prime : numbers.keySet()) {
            primes++;
            IntStream.rangeClosed(2, 1000 / prime).forEach(factor -> numbers.remove(factor * prime));
        }

        assertThat(primes).isEqualTo(168);
    }

    /** However many writes come between two rows, the leaf may be back in use with the very same status. */
    @Test
    void iteratorIsNotFooledByALeafThatHasBeenReused() {
        for (int writes = 0; writes < 300; writes++) {
            ConcurrentNavigableMap<Integer, Integer> map = live(5);
            IntStream.range(0, 8).forEach(key -> map.put(key, 0));
            Iterator<Integer> keys = map.tailMap(4).keySet().iterator();

            new Random(writes).ints(writes, 0, 8).forEach(key -> map.put(key, 1));

            assertThat(keys).toIterable().containsExactly(4, 5, 6, 7);
        }
    }

    @Test
    void rangeThatIsNeverEmptyNeverSeemsSo() {
        int[] writesBefore = {0};
        List<Runnable> writes = new ArrayList<>();
        ConcurrentNavigableMap<Integer, Integer> map = ConcurrentMvbt.builder()
                .capacity(5)
                .<Integer, Integer>build((one, other) -> {
                    if (--writesBefore[0] == 0) {
                        writes.remove(0).run();
                    }
                    return one.compareTo(other);
                })
                .asMap();
        IntStream.rangeClosed(1, 6).forEach(key -> map.put(10 * key, 0));
        ConcurrentNavigableMap<Integer, Integer> range = map.subMap(21, 39);

        for (int comparison = 1; writes.isEmpty(); comparison++) {
            map.put(30, 0);
            map.remove(25);
            writes.add(() -> {
                map.put(25, 0);
                map.remove(30);
            });
            writesBefore[0] = comparison;

            assertThat(range.firstKey()).isIn(25, 30);
        }
    }

    @Test
    void comparatorIsTheOneThatWasGiven() {
        assertThat(live(5).comparator()).isNull();
        assertThat(ConcurrentMvbt.builder()
                        .build(Comparator.<String>naturalOrder())
                        .asMap()
                        .comparator())
                .isSameAs(Comparator.naturalOrder());
    }

    @SuppressWarnings("unchecked") // It is what was written.
    private static <T> T reread(T object) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        }
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    @Test
    void mapAndViewsThatAreSerializedTogetherStayTogether() throws IOException, ClassNotFoundException {
        record All(ConcurrentMvbt<String, Object> map, ConcurrentNavigableMap<String, Object> head)
                implements Serializable {}
        ConcurrentMvbt<String, Object> map =
                ConcurrentMvbt.builder().retention(Retention.ALL_VERSIONS).build(String.CASE_INSENSITIVE_ORDER);
        ConcurrentNavigableMap<String, Object> head = map.asMap().headMap("m").descendingMap();
        map.put("a", 1);
        map.put("z", head);

        All again = reread(new All(map, head));
        again.head().put("B", 2);

        assertThat(again.map().get("b")).isEqualTo(2);
        assertThat(again.map().get("z")).isSameAs(again.head());
        assertThat(again.head().keySet()).containsExactly("B", "a");
        assertThat(again.map().snapshotAt(0).asMap()).isEmpty();
        assertThat(map.get("b")).isNull();
    }

    /** Users keep what they serialize, so this file must open in every later release. */
    @Test
    void mapAndViewsOfTheFirstFormatStillOpen() throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(DropInTest.class.getResourceAsStream("map-format-1.ser"))) {
            List<?> stored = (List<?>) in.readObject();

            assertThat(((ConcurrentMvbt<?, ?>) stored.get(0)).asMap()).hasToString("{a=1, B=2, z=3}");
            assertThat(stored.subList(1, 5)).hasToString("[{B=2, a=1}, [B, a], [2, 1], [B=2, a=1]]");
        }
    }

    @Test
    void copyHasTheRowsAndGoesItsOwnWay() {
        ConcurrentMvbt<Integer, String> map = ConcurrentMvbt.builder().build(Comparator.<Integer>reverseOrder());
        map.put(1, "a");

        ConcurrentMvbt<Integer, String> copy = map.copy();
        copy.put(2, "b");

        assertThat(copy.asMap()).hasToString("{2=b, 1=a}");
        assertThat(map.asMap()).hasToString("{1=a}");
    }
}
