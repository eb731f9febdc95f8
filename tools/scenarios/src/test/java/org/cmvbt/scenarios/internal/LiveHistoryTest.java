package org.cmvbt.scenarios.internal;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cmvbt.scenarios.internal.LiveHistory.Made;
import org.junit.jupiter.api.Test;

class LiveHistoryTest {
    private static final LiveCall MERGE = LiveCall.writes(1).get(0);
    private static final LiveCall ITERATE = LiveCall.reads().get(0);

    /** From {@code {1=1, 2=2}} to the given value of the key 1. */
    private static void judge(int left, Made... calls) {
        new LiveHistory(
                        NumberedKeys.INTEGERS,
                        new TreeMap<>(Map.of(1, 1, 2, 2)),
                        List.of(calls),
                        List.of(),
                        new TreeMap<>(Map.of(1, left, 2, 2)))
                .judge();
    }

    @Test
    void overlappingCallsMayTakeEffectInEitherOrderAndOthersMayNot() {
        assertThatNoException().isThrownBy(() -> judge(3, new Made(MERGE, 0, 3, 3), new Made(MERGE, 1, 2, 2)));
        assertThatThrownBy(() -> judge(3, new Made(MERGE, 0, 1, 3), new Made(MERGE, 2, 3, 2)))
                .hasMessageContaining("no order");
    }

    @Test
    void aLostUpdateIsFound() {
        assertThatThrownBy(() -> judge(2, new Made(MERGE, 0, 3, 2), new Made(MERGE, 1, 2, 2)))
                .hasMessageContaining("no order");
        assertThatThrownBy(() -> judge(1, new Made(MERGE, 0, 1, 2))).hasMessageContaining("no order");
    }

    @Test
    void theSizeIsExactUnlessAWriteOverlapsIt() {
        LiveCall size = LiveCall.reads().get(3);
        assertThatNoException().isThrownBy(() -> judge(2, new Made(MERGE, 0, 2, 2), new Made(size, 1, 3, 3)));
        assertThatThrownBy(() -> judge(2, new Made(MERGE, 0, 1, 2), new Made(size, 2, 3, 3)))
                .hasMessageContaining("no order");
    }

    @Test
    void anIteratorMayMissOnlyAWriteThatOverlapsIt() {
        List<Map.Entry<Integer, Integer>> old = List.of(Map.entry(1, 1), Map.entry(2, 2));
        assertThatNoException().isThrownBy(() -> judge(2, new Made(MERGE, 0, 2, 2), new Made(ITERATE, 1, 3, old)));
        assertThatThrownBy(() -> judge(2, new Made(MERGE, 0, 1, 2), new Made(ITERATE, 2, 3, old)))
                .hasMessageContaining("the keys [1]");
        assertThatThrownBy(() -> judge(1, new Made(ITERATE, 0, 1, old.subList(0, 1))))
                .hasMessageContaining("the keys [2]");
        assertThatThrownBy(() -> judge(1, new Made(ITERATE, 0, 1, List.of(old.get(1), old.get(0)))))
                .hasMessageContaining("key order");
    }
}
