package org.cmvbt.bench.internal.contender;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.cmvbt.Retention;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ContenderTest {
    @ParameterizedTest
    @EnumSource
    void behavesLikeATreeMap(Contender contender) {
        MeasuredMap<Long, Long> store = contender.newStore(Long.class, Retention.ALL_VERSIONS);
        TreeMap<Long, Long> expected = new TreeMap<>();
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 5_000; i++) {
            long key = random.nextLong(-400, 400);
            long value = random.nextLong(3);
            switch (random.nextInt(5)) {
                case 0 -> assertThat(store.insert(key, value)).isEqualTo(expected.putIfAbsent(key, value) == null);
                case 1 -> assertThat(store.update(key, value)).isEqualTo(expected.replace(key, value) != null);
                case 2 -> assertThat(store.replace(key, 1L, value)).isEqualTo(expected.replace(key, 1L, value));
                case 3 -> assertThat(store.delete(key)).isEqualTo(expected.remove(key) != null);
                default -> assertThat(store.get(key)).isEqualTo(expected.get(key));
            }
        }
        List<Map.Entry<Long, Long>> all = new ArrayList<>();
        List<Map.Entry<Long, Long>> some = new ArrayList<>();

        store.forEach((key, value) -> all.add(Map.entry(key, value)));
        store.iterate(0L, 50, (key, value) -> some.add(Map.entry(key, value)));

        assertThat(all).isEqualTo(List.copyOf(expected.entrySet()));
        assertThat(some).isEqualTo(List.copyOf(expected.tailMap(0L).entrySet()).subList(0, 50));
    }
}
