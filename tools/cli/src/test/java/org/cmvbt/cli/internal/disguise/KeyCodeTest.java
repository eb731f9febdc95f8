package org.cmvbt.cli.internal.disguise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KeyCodeTest {
    @ParameterizedTest
    @EnumSource
    void keysKeepTheOrderOfTheirNumbersAndTurnBackIntoThem(Disguise.Keys keys) {
        check(KeyCode.of(keys));
    }

    private static <K> void check(KeyCode<K> code) {
        Random random = new Random(1);
        List<Long> numbers = LongStream.concat(
                        LongStream.of(Long.MIN_VALUE, -1, 0, Long.MAX_VALUE),
                        random.longs(2000).map(it -> it >> random.nextInt(64) << random.nextInt(64)))
                .distinct()
                .sorted()
                .boxed()
                .toList();
        List<K> encoded = numbers.stream().map(code::encode).toList();
        assertThat(encoded).isSortedAccordingTo(code.order());
        assertThat(encoded.stream().map(code::decode)).isEqualTo(numbers);
    }

    @Test
    void aFaultyOrderThrowsInMostCallsAndNeverInTheirSecondTry() {
        FaultyOrder order = new FaultyOrder();
        AtomicInteger tries = new AtomicInteger();
        for (int call = 0; call < 100; call++) {
            assertThat(order.<Long>attempt(() -> {
                        tries.incrementAndGet();
                        return LongStream.range(0, 20).boxed().max(order).orElseThrow();
                    }))
                    .isEqualTo(19);
        }
        assertThat(tries).hasValueBetween(150, 199);
    }
}
