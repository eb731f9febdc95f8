package org.cmvbt;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.TestsForMapsInJavaUtil;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.api.Test;

class AsMapConformanceIT {
    private static final List<String> EXTRAS = List.of("a", "g", "p", "u");

    @Test
    void viewPassesGuavasSuite() {
        assertThat(guavasFindings(Snapshot::asMap)).isEmpty();
    }

    @Test
    void defaultViewPassesGuavasSuite() {
        assertThat(guavasFindings(snapshot -> new Minimal<>(snapshot).asMap())).isEmpty();
    }

    @Test
    void guavasSuiteRejectsAViewThatCanBeChanged() {
        assertThat(guavasFindings(snapshot -> new TreeMap<>(snapshot.asMap()))).isNotEmpty();
    }

    /** The features are those that guava tests {@code ConcurrentSkipListMap} with. */
    @Test
    void liveMapPassesGuavasSuite() {
        assertThat(findingsOnAConcurrentMap(entries -> amongDeadEntries(entries).asMap()))
                .isEmpty();
    }

    @Test
    void viewOfATransactionPassesGuavasSuite() {
        Function<Map.Entry<String, String>[], SortedMap<String, String>> views = entries -> {
            TransactionalMap<String, String> map =
                    ConcurrentMvbt.builder().capacity(5).buildTransactional();
            Transaction<String, String> earlier = map.begin(Isolation.SNAPSHOT);
            EXTRAS.forEach(key -> earlier.put(key, "before"));
            Arrays.stream(entries)
                    .limit(entries.length / 2)
                    .forEach(entry -> earlier.put(entry.getKey(), entry.getValue()));
            earlier.commit();
            NavigableMap<String, String> view =
                    map.begin(Isolation.SERIALIZABLE).asMap();
            view.values().removeIf("before"::equals);
            Arrays.stream(entries)
                    .skip(entries.length / 2)
                    .forEach(entry -> view.put(entry.getKey(), entry.getValue()));
            return view;
        };

        assertThat(findingsOf(NavigableMapTestSuiteBuilder.using(generator(views))
                        .named("transaction")
                        .withFeatures(
                                CollectionSize.ANY,
                                CollectionFeature.KNOWN_ORDER,
                                MapFeature.GENERAL_PURPOSE,
                                CollectionFeature.SUPPORTS_ITERATOR_REMOVE)
                        .suppressing(setValueTests())
                        .createTestSuite()))
                .isEmpty();
    }

    /** As in the JDK's skip list, an entry has no setValue. */
    private static Collection<Method> setValueTests() {
        return new TestsForMapsInJavaUtil() {
            Collection<Method> ofTheSkipList() {
                return suppressForConcurrentSkipListMap();
            }
        }.ofTheSkipList();
    }

    @Test
    void guavasSuiteRejectsAConcurrentMapWithAKeyTooMany() {
        assertThat(findingsOnAConcurrentMap(entries -> {
                    ConcurrentMvbt<String, String> map = amongDeadEntries(entries);
                    map.put("stray", "value");
                    return map.asMap();
                }))
                .isNotEmpty();
    }

    private static TestStringSortedMapGenerator generator(
            Function<Map.Entry<String, String>[], SortedMap<String, String>> maps) {
        return new TestStringSortedMapGenerator() {
            @Override
            protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
                return maps.apply(entries);
            }
        };
    }

    private static List<String> findingsOnAConcurrentMap(
            Function<Map.Entry<String, String>[], SortedMap<String, String>> maps) {
        return findingsOf(ConcurrentNavigableMapTestSuiteBuilder.using(generator(maps))
                .named("live")
                .withFeatures(
                        CollectionSize.ANY,
                        CollectionFeature.KNOWN_ORDER,
                        MapFeature.GENERAL_PURPOSE,
                        CollectionFeature.SERIALIZABLE_INCLUDING_VIEWS,
                        CollectionFeature.SUPPORTS_ITERATOR_REMOVE)
                .suppressing(setValueTests())
                .createTestSuite());
    }

    private static List<String> guavasFindings(Function<Snapshot<String, String>, NavigableMap<String, String>> view) {
        return findingsOf(
                NavigableMapTestSuiteBuilder.using(generator(entries -> view.apply(snapshotAmongDeadEntries(entries))))
                        .named("asMap")
                        .withFeatures(CollectionSize.ANY, CollectionFeature.KNOWN_ORDER)
                        .createTestSuite());
    }

    private static List<String> findingsOf(TestSuite suite) {
        TestResult result = new TestResult() {
            @Override
            public synchronized boolean shouldStop() {
                return !wasSuccessful();
            }
        };
        suite.run(result);
        List<String> findings = Stream.of(result.failures(), result.errors())
                .flatMap(failures -> Collections.list(failures).stream())
                .map(Object::toString)
                .toList();
        assertThat(result.runCount()).isGreaterThan(findings.isEmpty() ? 20_000 : 0);
        return findings;
    }

    /** Guava's maps are tiny, so earlier writes give a view something to see past. */
    private static ConcurrentMvbt<String, String> amongDeadEntries(Map.Entry<String, String>[] entries) {
        ConcurrentMvbt<String, String> map =
                ConcurrentMvbt.builder().capacity(5).build();
        EXTRAS.forEach(key -> map.put(key, "before"));
        Arrays.stream(entries).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        EXTRAS.stream().filter(key -> "before".equals(map.get(key))).forEach(map::delete);
        return map;
    }

    private static Snapshot<String, String> snapshotAmongDeadEntries(Map.Entry<String, String>[] entries) {
        ConcurrentMvbt<String, String> map = amongDeadEntries(entries);
        Snapshot<String, String> snapshot = map.snapshot();
        EXTRAS.forEach(key -> map.put(key, "after"));
        return snapshot;
    }
}
