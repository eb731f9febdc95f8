package org.cmvbt.internal.reclamation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cmvbt.Retention;
import org.cmvbt.internal.Trees;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.Leaf;
import org.cmvbt.internal.nodes.Root;
import org.cmvbt.internal.nodes.RootStar;
import org.cmvbt.internal.nodes.Settings;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;
import org.cmvbt.internal.visibility.Seat;
import org.cmvbt.internal.visibility.Seats;
import org.cmvbt.internal.visibility.Watermark;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reclaimer's exact policy, on graves that the test digs itself. */
class ReclaimerTest {
    private static final int LEAF_RESERVE = 13;
    private static final int INNER_RESERVE = 10;

    private final List<Step> steps = new ArrayList<>();
    private final StepHook hook = (step, subject, value) -> steps.add(step);
    private final Seats seats = new Seats(hook, Tuning.forThisMachine());
    private final Watermark watermark = new Watermark(seats, hook);
    private final Settings<Long> settings = new Settings<>(
            Comparator.<Long>naturalOrder(),
            KeyPolicy.CHECKING.<Long>typed(),
            new Capacity(5),
            Retention.OPEN_SNAPSHOTS,
            hook,
            Tuning.forThisMachine());
    private final OpenSnapshots<Long, Long> registry = new OpenSnapshots<>(settings);
    private final Horizon horizon = new Horizon(watermark, seats, registry, hook);
    private final Reclaimer<Long, Long> reclaimer = new Reclaimer<>(settings, watermark, horizon, registry);
    private final RootStar<Long, Long> rootStar = new RootStar<>(reclaimer.newNode(0, 0), hook);

    @BeforeEach
    void pretendToHaveEightyLiveNodes() {
        reclaimer.treeGrewBy(79);
    }

    private void bury(int leaves, int inners, int roots, long death) {
        for (int i = 0; i < leaves; i++) {
            reclaimer.bury(reclaimer.allocateLeaf(), death);
        }
        for (int i = 0; i < inners; i++) {
            reclaimer.bury(reclaimer.allocateInner(), death);
        }
        for (int i = 0; i < roots; i++) {
            reclaimer.bury(new Root<>(reclaimer.allocateLeaf(), 1, rootStar.peek()), death);
        }
    }

    private void advanceClock(int versions) {
        Seat seat = seats.all().get(0);
        for (int i = 0; i < versions; i++) {
            watermark.newVersion(seat);
            seat.clearMark();
        }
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

        assertThat(reclaimer.graveyards().leaves().size()).isEqualTo(LEAF_RESERVE);
        assertThat(reclaimer.graveyards().inners().size()).isEqualTo(INNER_RESERVE);
        assertThat(reclaimer.graveyards().roots().size()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "0, 1, 0", "0, 0, 1"})
    void trimsGoOnWhileAnythingIsUnclearedOrAboveItsReserve(int leaves, int inners, int roots) {
        bury(LEAF_RESERVE, INNER_RESERVE, 0, 0);
        assertThat(stepsOf(reclaimer::trimIfDue)).contains(Step.CLEAR).doesNotContain(Step.FREE);
        advanceClock(100);
        assertThat(stepsOf(reclaimer::trimIfDue)).isEmpty();

        bury(leaves, inners, roots, 0);
        assertThat(freedByATrim()).isOne();

        advanceClock(100);
        assertThat(stepsOf(reclaimer::trimIfDue)).isEmpty();
    }

    @Test
    void trimsAreSmallAndThirtyTwoVersionsApart() {
        bury(1000, 0, 0, 0);
        assertThat(freedByATrim()).isEqualTo(Reclaimer.MOST_PER_TRIM - LEAF_RESERVE);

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
        Root<Long, Long> root = new Root<>(leaf, 1, rootStar.peek());
        reclaimer.bury(leaf, 0);
        reclaimer.bury(inner, 0);
        reclaimer.bury(root, 0);
        bury(LEAF_RESERVE, INNER_RESERVE, 0, 0);

        reclaimer.trimIfDue();

        assertThatIndexOutOfBoundsException().isThrownBy(() -> leaf.key(0));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> inner.key(0));
        assertThat(root.older()).isNull();
    }

    @Test
    void reusedNodeHoldsNothingOfItsFormerLife() {
        Inner<Long, Long> inner = innerWithChildren();
        reclaimer.bury(inner, 0);

        assertThat(reclaimer.newNode(1, 9)).isSameAs(inner);
        assertThat(inner.isFilled(0)).isFalse();
        assertThat(Status.count(inner.status())).isZero();
    }

    private static Inner<Long, Long> innerWithChildren() {
        return (Inner<Long, Long>) Trees.fill(Trees.empty(5, Retention.ALL_VERSIONS), 6)
                .rootStar()
                .peek()
                .node();
    }

    @Test
    void surveyIsMadeOnlyForAGraveThatIsNotKnownToBeFree() {
        assertThat(stepsOf(() -> reclaimer.newNode(0, 1))).containsExactly(Step.ALLOCATE);

        bury(2, 0, 0, 1);
        advanceClock(1);
        assertThat(stepsOf(() -> reclaimer.newNode(0, 2)))
                .startsWith(Step.BEGIN_SURVEY)
                .endsWith(Step.REUSE);
        assertThat(stepsOf(() -> reclaimer.newNode(0, 2))).containsExactly(Step.CLEAR, Step.REUSE);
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

        assertThat(horizon.version()).isEqualTo(3);
        assertThat(stepsOf(() -> reclaimer.newNode(0, 1))).containsExactly(Step.CLEAR, Step.REUSE);
    }
}
