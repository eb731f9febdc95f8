package org.cmvbt.internal.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import org.cmvbt.Retention;
import org.cmvbt.internal.Trees;
import org.cmvbt.internal.keys.KeyRange;
import org.junit.jupiter.api.Test;

/** What no other package can see of a node. */
class LayoutTest {
    private static Node<Long, Long> rootOf(int keys) {
        return Trees.fill(Trees.empty(5, Retention.ALL_VERSIONS), keys)
                .rootStar()
                .peek()
                .node();
    }

    @Test
    void leafKeepsTheKeyOrderOfItsNewestScan() {
        Leaf<Long, Long> leaf = (Leaf<Long, Long>) rootOf(3);
        Selection<Long, Long> scratch = new Selection<>(new Capacity(5), KeyRange.all(Comparator.<Long>naturalOrder()));
        leaf.liveSlots(2, scratch);
        short[] newest = leaf.liveSlots(3, scratch);

        assertThat(leaf.liveSlots(1, scratch)).hasSize(1);
        assertThat(leaf.liveSlots(3, scratch)).isSameAs(newest);
    }

    @Test
    void resetNodeHoldsNothingOfItsFormerLife() {
        Inner<Long, Long> inner = (Inner<Long, Long>) rootOf(6);

        inner.clear();
        inner.reset(1, 9);

        assertThat(inner.cells).containsOnlyNulls();
        assertThat(inner.high(0)).isNull();
        assertThat(Status.count(inner.status())).isZero();
    }
}
