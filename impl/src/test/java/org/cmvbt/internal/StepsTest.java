package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.cmvbt.Retention;
import org.cmvbt.internal.inspect.Stepper.Event;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.Tuning;
import org.junit.jupiter.api.Test;

/** The order of the steps that keep a version from being reclaimed, on a tree with one seat. */
class StepsTest {
    private final List<Event> events = new ArrayList<>();
    private final Tree<Long, Long> tree = new Tree<>(
            Comparator.naturalOrder(),
            5,
            Retention.OPEN_SNAPSHOTS,
            (step, subject, value) -> events.add(new Event(step, subject, value)),
            Tuning.fixed(1, () -> 0));

    private List<Step> stepsOf(Runnable operation) {
        events.clear();
        operation.run();
        return events.stream().map(Event::step).toList();
    }

    @Test
    void getPinsTheVisibleVersion() {
        Trees.fill(tree, 3).snapshot().close();
        tree.put(9L, 9L);

        assertThat(stepsOf(() -> tree.get(1L)))
                .containsExactly(Step.READ_VISIBLE, Step.PIN, Step.READ_ROOT, Step.READ_STATUS, Step.UNPIN);
        assertThat(events).contains(new Event(Step.PIN, 0, 3));
    }

    @Test
    void snapshotPinsThenChoosesThenRegisters() {
        assertThat(stepsOf(tree::snapshot))
                .containsExactly(
                        Step.READ_VISIBLE,
                        Step.PIN,
                        Step.READ_CLOCK,
                        Step.READ_MARK,
                        Step.RAISE_VISIBLE,
                        Step.READ_ROOT,
                        Step.REGISTER,
                        Step.UNPIN);
        assertThat(tree.picture().openSnapshots()).isEqualTo(Map.of(0L, 1));
    }

    @Test
    void snapshotAtPinsBeforeItLimitsTheSurvey() {
        assertThat(stepsOf(() -> tree.snapshotAt(0)))
                .containsSubsequence(Step.READ_HORIZON, Step.PIN, Step.LIMIT_SURVEY, Step.REGISTER, Step.UNPIN);
    }

    @Test
    void surveyFollowsAClaimFromTheVisibleVersionToThePinsToTheRegistry() {
        assertThat(stepsOf(() -> tree.asKeeper(Runnable::run)))
                .containsExactly(
                        Step.BEGIN_SURVEY,
                        Step.READ_CLOCK,
                        Step.READ_MARK,
                        Step.RAISE_VISIBLE,
                        Step.READ_PIN,
                        Step.READ_OLDEST_SNAPSHOT,
                        Step.MOVE_HORIZON);
    }

    @Test
    void rootIsCommittedBeforeTheOldOneIsBuried() {
        Trees.fill(tree, 5);

        assertThat(stepsOf(() -> tree.put(5L, 5L)))
                .containsSubsequence(Step.LATCH, Step.COMMIT_ROOT, Step.CLEAR_MARK, Step.BURY, Step.BURY);
    }

    @Test
    void mergeRetiresTheSiblingBetweenItsCommitAndTheBurials() {
        Trees.fill(tree, 6).delete(0L);

        assertThat(stepsOf(() -> tree.put(1L, 1L)))
                .containsSubsequence(Step.COMMIT, Step.CLEAR_MARK, Step.RETIRE, Step.BURY, Step.BURY);
    }
}
