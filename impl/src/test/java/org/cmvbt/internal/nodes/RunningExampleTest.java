package org.cmvbt.internal.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.steps.StepHook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The inner node that the paper's figures follow. Its entry In is in slot n. */
class RunningExampleTest {
    private static final Capacity CAPACITY = new Capacity(10);
    private static final Comparator<String> ORDER = Comparator.naturalOrder();

    /** Between f0 and f1. */
    private static final String KX = "f0x";

    /** Between f2 and f3. */
    private static final String KY = "f2y";

    private static final long NOW = 20;

    private final Inner<String, String> node = inner();

    @BeforeEach
    void reorganizeAsInThePaper() {
        // The node is born as a copy of one in which three children have come about.
        Inner<String, String> older = inner();
        older.adopt(new Successors<>(0, leafFrom("a"), leafFrom("f0")));
        replace(older, 1, 1, new Successors<>(1, leafFrom("f0"), leafFrom("f1")));
        KeyOrder order = new KeyOrder(CAPACITY.b());
        node.inherit(older, order.slots, 0, older.listLive(4, order));

        replace(node, 0, 0, new Successors<>(5, leafFrom("a"), null));
        replace(node, 2, 2, new Successors<>(8, leafFrom("f1"), leafFrom("f3")));
        replace(node, 1, 4, new Successors<>(12, leafFrom("f0"), null));
        replace(node, 6, 5, new Successors<>(16, leafFrom("f0"), leafFrom("f2")));
    }

    @Test
    void entriesHaveThePapersFences() {
        assertThat(IntStream.range(0, 9).mapToObj(slot -> node.low(slot) + "-" + node.high(slot)))
                .containsExactly(
                        "null-f0", "f0-f1", "f1-null", "null-f0", "f1-f3", "f3-null", "f0-f3", "f0-f2", "f2-null");
        assertThat(Status.live(node.status())).isEqualTo(3);
        assertThat(Status.dead(node.status())).isEqualTo(6);
    }

    @Test
    void pointQueryFindsI6AtVersion13AndI7Now() {
        assertThat(node.findChild(KX, node.countAt(13), ORDER)).isEqualTo(6);
        assertThat(node.findChild(KX, node.countAt(NOW), ORDER)).isEqualTo(7);
    }

    @Test
    void fenceBelongsToTheChildOnItsRight() {
        assertThat(node.findChild("f0", node.countAt(1), ORDER)).isEqualTo(1);
        assertThat(node.findChild("f2", node.countAt(NOW), ORDER)).isEqualTo(8);
    }

    @Test
    void rangeQueryVisitsI6AtVersion13AndI7AndI8Now() {
        assertThat(children(KX, KY, 13)).containsExactly(6);
        assertThat(children(KX, KY, NOW)).containsExactly(7, 8);
    }

    @Test
    void rangeBetweenTwoFencesVisitsNoNeighbour() {
        assertThat(children("f0", "f2", NOW)).containsExactly(7);
    }

    @Test
    void eachVersionHasItsOwnTiling() {
        assertThat(children(null, null, 4)).containsExactly(0, 1, 2);
        assertThat(children(null, null, 5)).containsExactly(3, 1, 2);
        assertThat(children(null, null, 8)).containsExactly(3, 1, 4, 5);
        assertThat(children(null, null, 15)).containsExactly(3, 6, 5);
        assertThat(children(null, null, 16)).containsExactly(3, 7, 8);
    }

    @Test
    void siblingIsOnTheRightUnlessThereIsNone() {
        assertThat(List.of(node.sibling(3, 9), node.sibling(7, 9), node.sibling(8, 9)))
                .containsExactly(7, 8, 7);
    }

    private List<Integer> children(String from, String to, long version) {
        return ChildSelectionTest.selectBothWays(
                node, node.countAt(version), new KeyRange<>(ORDER, from, true, to, false));
    }

    private static void replace(Inner<String, String> parent, int left, int right, Successors<String, String> by) {
        parent.appendAndCommit(parent.status(), left, right, by);
    }

    private static Inner<String, String> inner() {
        return new Inner<>(0, CAPACITY.b(), StepHook.NONE);
    }

    private static Leaf<String, String> leafFrom(String firstKey) {
        Leaf<String, String> leaf = new Leaf<>(0, CAPACITY.b(), StepHook.NONE);
        leaf.appendAndCommit(leaf.status(), leaf.locate(firstKey, 0, ORDER), firstKey, "value", 0);
        return leaf;
    }
}
