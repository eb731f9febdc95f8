package org.cmvbt.bench.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VersionListsTest {
    @Test
    void frugalListReachesAnOldVersionInFarFewerStepsThanAChain() {
        Version head = null;
        for (long number = 1; number <= 100_000; number++) {
            head = ListKind.FRUGAL.prepend("key", number, number, head, null);
        }
        int steps = 0;
        for (Version at = head; at.number > 10; at = at.stepTowards(10)) {
            steps++;
        }

        assertThat(head.asOf(10).value).isEqualTo(10L);
        assertThat(steps).isLessThan(10_000);
    }

    @Test
    void purgeKeepsExactlyWhatTheHorizonAndLaterVersionsSee() {
        OptimisticNode leaf = new OptimisticNode(true, 4);
        Version updated = new Version(7, "c", new Version(4, "b", new Version(1, "a", null)));
        leaf.insert(0, "deleted long ago", new Version(5, null, new Version(2, "x", null)));
        leaf.insert(1, "deleted since", new Version(6, null, new Version(3, "y", null)));
        leaf.insert(2, "updated", updated);

        leaf.purge(5);

        assertThat(leaf.keys).containsExactly("deleted since", "updated", null, null);
        assertThat(updated.asOf(5).value).isEqualTo("b");
        assertThat(updated.asOf(5).older).isNull();
    }
}
