package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cmvbt.Retention;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reclaimer's exact policy, on graves that the test digs itself. */
class ReclaimerTest {
    private static final int LEAF_RESERVE = 13;
    private static final int INNER_RESERVE = 10;

    private final List<Step> steps = new ArrayList<>();
    private final Parts<Long, Long> parts =
            Trees.empty(5, Retention.OPEN_SNAPSHOTS, (step, subject, value) -> steps.add(step)).parts;
    private final Reclaimer<Long, Long> reclaimer = parts.reclaimer();

    @BeforeEach
    void pretendToHaveEightyLiveNodes() {
        reclaimer.liveNodes.set(80);
    }

    private void bury(int leaves, int inners, int roots, long death) {
        for (int i = 0; i < leaves; i++) {
            reclaimer.bury(reclaimer.allocateLeaf(), death);
        }
        for (int i = 0; i < inners; i++) {
            reclaimer.bury(reclaimer.allocateInner(), death);
        }
        for (int i = 0; i < roots; i++) {
            reclaimer.bury(new Root<>(reclaimer.allocateLeaf(), parts.hook()), death);
        }
    }

    private void advanceClock(int versions) {
        Seat seat = parts.seats().take(0);
        for (int i = 0; i < versions; i++) {
            parts.watermark().newVersion(seat);
            seat.clearMark();
        }
        seat.leave();
    }

    private List<Step> stepsOf(Runnable action) {
        steps.clear();
        action.run();
        return List.copyOf(steps);
    }

    private int freedByATrim() {
        return Collections.frequency(stepsOf(reclaimer::trimIfDue), Step.FREE);
    }

    @Test
    void trimLeavesJustTheReserve() {
        bury(20, 20, 3, 0);

        reclaimer.trimIfDue();

        assertThat(reclaimer.leaves.size()).isEqualTo(LEAF_RESERVE);
        assertThat(reclaimer.inners.size()).isEqualTo(INNER_RESERVE);
        assertThat(reclaimer.roots.size()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "0, 1, 0", "0, 0, 1"})
    void aggressiveModeLastsWhileAnyKindIsAboveItsReserve(int leaves, int inners, int roots) {
        bury(LEAF_RESERVE, INNER_RESERVE, 0, 0);
        assertThat(stepsOf(reclaimer::trimIfDue)).isEmpty();

        bury(leaves, inners, roots, 0);
        assertThat(freedByATrim()).isOne();

        advanceClock(100);
        assertThat(stepsOf(reclaimer::trimIfDue)).isEmpty();
    }

    @Test
    void trimsAreSmallAndThirtyTwoVersionsApart() {
        bury(1000, 0, 0, 0);
        assertThat(freedByATrim()).isEqualTo(Reclaimer.MOST_PER_TRIM);

        advanceClock(31);
        assertThat(freedByATrim()).isZero();
        advanceClock(1);
        assertThat(freedByATrim()).isEqualTo(Reclaimer.MOST_PER_TRIM);
    }

    @Test
    void trimSurveysFirstAndStopsAtTheHorizon() {
        bury(0, 0, 2, 7);
        bury(0, 0, 1, 8);
        advanceClock(7);

        assertThat(freedByATrim()).isEqualTo(2);
    }

    @Test
    void freedObjectsHoldOnToNothing() {
        Leaf<Long, Long> leaf = reclaimer.allocateLeaf();
        Inner<Long, Long> inner = reclaimer.allocateInner();
        Root<Long, Long> root = new Root<>(leaf, 1, parts.rootStar().peek());
        reclaimer.bury(leaf, 0);
        reclaimer.bury(inner, 0);
        reclaimer.bury(root, 0);
        bury(LEAF_RESERVE, INNER_RESERVE, 0, 0);

        reclaimer.trimIfDue();

        assertThat(leaf.cells).isEmpty();
        assertThat(inner.cells).isEmpty();
        assertThat(root.older()).isNull();
    }

    @Test
    void reusedNodeHoldsNothingOfItsFormerLife() {
        Inner<Long, Long> inner = reclaimer.allocateInner();
        Leaf<Long, Long> right = reclaimer.allocateLeaf();
        right.setCells(0, 5L, 5L);
        inner.adopt(new Successors<>(0, reclaimer.allocateLeaf(), right));
        reclaimer.bury(inner, 0);

        assertThat(reclaimer.newNode(1, 9)).isSameAs(inner);
        assertThat(inner.cells).containsOnlyNulls();
        assertThat(inner.high(0)).isNull();
        assertThat(Status.count(inner.status())).isZero();
    }

    @Test
    void surveyIsMadeOnlyForAGraveThatIsNotKnownToBeFree() {
        assertThat(stepsOf(() -> reclaimer.newNode(0, 1))).containsExactly(Step.ALLOCATE);

        bury(2, 0, 0, 1);
        advanceClock(1);
        assertThat(stepsOf(() -> reclaimer.newNode(0, 2)))
                .startsWith(Step.BEGIN_SURVEY)
                .endsWith(Step.REUSE);
        assertThat(stepsOf(() -> reclaimer.newNode(0, 2))).containsExactly(Step.REUSE);
    }

    @Test
    void noOneWaitsForTheKeeper() {
        bury(20, 0, 0, 0);
        advanceClock(3);

        reclaimer.asKeeper(survey -> {
            assertThat(stepsOf(() -> reclaimer.newNode(0, 1))).containsExactly(Step.ALLOCATE);
            assertThat(stepsOf(reclaimer::trimIfDue)).isEmpty();
            assertThatIllegalStateException().isThrownBy(() -> reclaimer.asKeeper(Runnable::run));
            survey.run();
        });

        assertThat(parts.horizon().version()).isEqualTo(3);
        assertThat(stepsOf(() -> reclaimer.newNode(0, 1))).containsExactly(Step.REUSE);
    }
}
