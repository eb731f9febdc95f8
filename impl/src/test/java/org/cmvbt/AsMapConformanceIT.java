package org.cmvbt;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import junit.framework.TestResult;
import org.junit.jupiter.api.Test;

class AsMapConformanceIT {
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

    private static List<String> guavasFindings(Function<Snapshot<String, String>, NavigableMap<String, String>> view) {
        TestResult result = new TestResult() {
            @Override
            public synchronized boolean shouldStop() {
                return !wasSuccessful();
            }
        };
        NavigableMapTestSuiteBuilder.using(new TestStringSortedMapGenerator() {
                    @Override
                    protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
                        return view.apply(snapshotAmongDeadEntries(entries));
                    }
                })
                .named("asMap")
                .withFeatures(CollectionSize.ANY, CollectionFeature.KNOWN_ORDER)
                .createTestSuite()
                .run(result);
        List<String> findings = Stream.of(result.failures(), result.errors())
                .flatMap(failures -> Collections.list(failures).stream())
                .map(Object::toString)
                .toList();
        assertThat(result.runCount()).isGreaterThan(findings.isEmpty() ? 20_000 : 0);
        return findings;
    }

    /** Guava's maps are tiny, so writes before and after the snapshot give the view something to see past. */
    private static Snapshot<String, String> snapshotAmongDeadEntries(Map.Entry<String, String>[] entries) {
        ConcurrentMvbt<String, String> map =
                ConcurrentMvbt.builder().capacity(5).build();
        List<String> extras = List.of("a", "g", "p", "u");
        extras.forEach(key -> map.put(key, "before"));
        Arrays.stream(entries).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        extras.stream().filter(key -> "before".equals(map.get(key))).forEach(map::delete);
        Snapshot<String, String> snapshot = map.snapshot();
        extras.forEach(key -> map.put(key, "after"));
        return snapshot;
    }
}
