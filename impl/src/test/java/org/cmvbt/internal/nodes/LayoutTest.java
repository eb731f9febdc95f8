package org.cmvbt.internal.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import org.cmvbt.Retention;
import org.cmvbt.internal.Trees;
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
        leaf.liveSlots(2);
        short[] newest = leaf.liveSlots(3);

        assertThat(leaf.liveSlots(1)).hasSize(1);
        assertThat(leaf.liveSlots(3)).isSameAs(newest);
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
