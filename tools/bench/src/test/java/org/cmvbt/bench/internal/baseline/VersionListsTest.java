package org.cmvbt.bench.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VersionListsTest {
    @Test
    void frugalListReachesAnOldVersionInFarFewerStepsThanAChain() {
        ChainedVersion head = null;
        for (long number = 1; number <= 100_000; number++) {
            head = ListKind.FRUGAL.prepend("key", number, number, head, null);
        }
        int steps = 0;
        for (ChainedVersion at = head; at.number > 10; at = at.stepTowards(10)) {
            steps++;
        }

        assertThat(head.asOf(10).value).isEqualTo(10L);
        assertThat(steps).isLessThan(10_000);
    }

    @Test
    void purgeKeepsExactlyWhatTheHorizonAndLaterVersionsSee() {
        OptimisticNode leaf = new OptimisticNode(true, 4);
        ChainedVersion updated =
                new ChainedVersion(7, "c", new ChainedVersion(4, "b", new ChainedVersion(1, "a", null)));
        leaf.insert(0, "deleted long ago", new ChainedVersion(5, null, new ChainedVersion(2, "x", null)));
        leaf.insert(1, "deleted since", new ChainedVersion(6, null, new ChainedVersion(3, "y", null)));
        leaf.insert(2, "updated", updated);

        leaf.purge(5);

        assertThat(leaf.keys).containsExactly("deleted since", "updated", null, null);
        assertThat(updated.asOf(5).value).isEqualTo("b");
        assertThat(updated.asOf(5).older).isNull();
    }
}
