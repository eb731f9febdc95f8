package org.cmvbt.model.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.cmvbt.model.internal.history.Operation.Get;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JudgeAtScaleIT {
    private static final int SIZE = 1 << 16;

    @ParameterizedTest
    @EnumSource
    void comparesKeysOnlyLogarithmicallyOftenPerOperation(LargeHistory shape) {
        AtomicLong comparisons = new AtomicLong();
        Comparator<Long> counting = (a, b) -> {
            comparisons.incrementAndGet();
            return a.compareTo(b);
        };
        assertThat(Judge.judge(new History<>(shape.shuffled(SIZE), counting, key -> key)))
                .isEmpty();
        assertThat(comparisons).hasValueLessThan(4L * SIZE * Integer.numberOfTrailingZeros(SIZE));
    }

    @ParameterizedTest
    @EnumSource
    void findsOneWrongReadAmongManyRightOnes(LargeHistory shape) {
        List<Operation<Long, String>> operations = shape.shuffled(SIZE);
        Get<Long, String> tooEarly = new Get<>(0L, -2000, -2000, "v1");
        operations.add(SIZE / 2, tooEarly);
        Violation<Long, String> violation = Judge.judge(History.of(operations)).orElseThrow();
        assertThat(violation.rule()).isEqualTo(Rule.READ);
        assertThat(violation.operations()).startsWith(tooEarly);
    }
}
