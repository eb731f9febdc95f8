package org.cmvbt.scenarios.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.WriteResult;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.inspect.Invariants;
import org.cmvbt.internal.inspect.Stepper;
import org.cmvbt.internal.steps.Step;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A snapshot overtakes each version that a write draws, twice: that of its record, and those of its reorganizations. */
class OvertakingTest {
    @ParameterizedTest
    @EnumSource
    void everySnapshotStaysAsItWasAndTheWriteGetsThrough(PreparedTree shape) {
        try (Stepper stepper = new Stepper(2)) {
            Tree<Integer, Integer> tree = new Tree<>(
                    Comparator.<Integer>naturalOrder(), 5, Retention.OPEN_SNAPSHOTS_ONLY, stepper, stepper.tuning());
            for (Call call : shape.calls()) {
                call.specify(tree);
            }
            Map<Integer, Integer> before = Map.copyOf(tree.asMap());
            Stepper.Actor<WriteResult<Integer>> writer = stepper.start(() -> tree.put(shape.key + 1, 0));
            List<Snapshot<Integer, Integer>> snapshots = new ArrayList<>();
            List<Step> steps = new ArrayList<>();

            for (Optional<Stepper.Event> event = writer.step(); event.isPresent(); event = writer.step()) {
                steps.add(event.get().step());
                if (event.get().step() == Step.NEW_VERSION && Collections.frequency(steps, Step.NEW_VERSION) % 3 != 0) {
                    snapshots.add(tree.snapshot());
                }
                assertThat(Invariants.check(tree.picture())).isEmpty();
            }
            tree.compact();

            assertThat(Collections.frequency(steps, Step.COMMIT_FAILED))
                    .isEqualTo(snapshots.size())
                    .isEqualTo(2 * Collections.frequency(steps, Step.CLEAR_MARK));
            assertThat(snapshots)
                    .allSatisfy(snapshot -> assertThat(snapshot.asMap()).isEqualTo(before));
            assertThat(tree.get(shape.key + 1)).isZero();
            assertThat(Invariants.check(tree.picture())).isEmpty();
        }
    }
}
