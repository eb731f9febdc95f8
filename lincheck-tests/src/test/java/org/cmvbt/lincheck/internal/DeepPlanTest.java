package org.cmvbt.lincheck.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeepPlanTest {
    private static Batch batchAfterMeasuring(int runsPerSecond) {
        DeepPlan plan = new DeepPlan(Choices.all(), Duration.ofDays(1), 0);
        Batch first = plan.next().orElseThrow();
        assertThat(first.scenarios()).hasSize(4);
        plan.measured(first.mode(), runsPerSecond, Duration.ofSeconds(1));
        return plan.next().orElseThrow();
    }

    @Test
    void firstLongBatchIsSizedByTheMeasuredSpeed() {
        assertThat(batchAfterMeasuring(300).runs())
                .isGreaterThan(5 * batchAfterMeasuring(30).runs());
    }

    @Test
    void everyScenarioGetsEveryModeEvenWithoutTime() {
        DeepPlan plan = new DeepPlan(Choices.all(), Duration.ZERO, 0);
        List<Batch> batches = Stream.generate(plan::next)
                .takeWhile(Optional::isPresent)
                .map(Optional::get)
                .toList();

        for (Switching mode : Switching.values()) {
            assertThat(batches.stream()
                            .filter(batch -> batch.mode() == mode)
                            .flatMap(batch -> batch.scenarios().stream())
                            .map(Choice::name))
                    .containsAll(Choices.all().stream().map(Choice::name).toList());
        }
    }
}
