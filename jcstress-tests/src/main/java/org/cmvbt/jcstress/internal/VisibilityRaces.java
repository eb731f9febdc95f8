package org.cmvbt.jcstress.internal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.cmvbt.Snapshot;
import org.cmvbt.internal.Tree;
import org.cmvbt.scenarios.internal.PreparedTree;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.L_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** What gets and snapshots may see of writes to two leaves, which share no latch. */
public final class VisibilityRaces {
    // Absent at first, and in different leaves.
    static final int LEFT = 11;
    static final int RIGHT = 41;

    private VisibilityRaces() {}

    @JCStressTest
    @Outcome(
            id = "true, true",
            expect = ACCEPTABLE_INTERESTING,
            desc = "They overlapped, and each saw the other's write.")
    @Outcome(
            id = {"true, false", "false, true"},
            expect = ACCEPTABLE,
            desc = "One read before the other wrote.")
    @Outcome(id = "false, false", expect = FORBIDDEN, desc = "Both missed, which no order of the four calls explains.")
    @State
    public static class CrossedGets {
        private final Tree<Integer, Integer> tree = RacedTree.of(PreparedTree.TWO_LEAVES).tree;
        private final Gate gate = new Gate();

        @Actor
        public void first(ZZ_Result result) {
            gate.pass();
            tree.put(LEFT, 1);
            result.r1 = tree.get(RIGHT) != null;
        }

        @Actor
        public void second(ZZ_Result result) {
            gate.pass();
            tree.put(RIGHT, 1);
            result.r2 = tree.get(LEFT) != null;
        }
    }

    @JCStressTest
    @Outcome(id = "true, false", expect = ACCEPTABLE_INTERESTING, desc = "The snapshot fell between the two writes.")
    @Outcome(
            id = {"false, false", "true, true"},
            expect = ACCEPTABLE,
            desc = "It came before both, or after both.")
    @Outcome(id = "false, true", expect = FORBIDDEN, desc = "It shows the later write without the earlier one.")
    @State
    public static class SnapshotIsPrefix {
        private final Tree<Integer, Integer> tree = RacedTree.of(PreparedTree.TWO_LEAVES).tree;
        private final Gate gate = new Gate();

        @Actor
        public void writer() {
            gate.pass();
            tree.put(LEFT, 1);
            tree.put(RIGHT, 1);
        }

        @Actor
        public void reader(ZZ_Result result) {
            gate.pass();
            Gate.spin(32);
            try (Snapshot<Integer, Integer> snapshot = tree.snapshot()) {
                result.r1 = snapshot.get(LEFT) != null;
                result.r2 = snapshot.get(RIGHT) != null;
            }
        }
    }

    /** The reader's own write takes the clock past a version that may still be in flight. */
    @JCStressTest
    @Outcome(
            id = ".*, overtaken",
            expect = ACCEPTABLE_INTERESTING,
            desc = "Unchanged, and the writer drew a second version.")
    @Outcome(id = ".*, fresh", expect = ACCEPTABLE, desc = "Unchanged, and with the reader's own write.")
    @Outcome(id = ".*, lagging", expect = FORBIDDEN, desc = "It lacks the reader's own write.")
    @Outcome(
            id = ".*, changed",
            expect = FORBIDDEN,
            desc = "The same key read differently once the writer had finished.")
    @State
    public static class SnapshotNeverChanges {
        private final RandomDelay delay = new RandomDelay(10);
        private final RacedTree<Integer> raced = RacedTree.of(PreparedTree.TWO_LEAVES, delay);
        private final Tree<Integer, Integer> tree = raced.tree;
        private final long before = raced.visibleVersion();
        private final Gate gate = new Gate();
        private Snapshot<Integer, Integer> snapshot = tree.snapshot();
        private boolean sawAtFirst;

        @Actor
        public void writer() {
            delay.slowDownThisThread();
            gate.pass();
            tree.put(LEFT, 1);
        }

        @Actor
        public void reader() {
            snapshot.close();
            gate.pass();
            tree.put(RIGHT, 1);
            snapshot = tree.snapshot();
            sawAtFirst = snapshot.get(LEFT) != null;
        }

        @Arbiter
        public void readAgain(LL_Result result) {
            result.r1 = sawAtFirst ? "seen" : "unseen";
            if (sawAtFirst != (snapshot.get(LEFT) != null)) {
                result.r2 = "changed";
            } else if (snapshot.get(RIGHT) == null) {
                result.r2 = "lagging";
            } else {
                result.r2 = raced.visibleVersion() > before + 2 ? "overtaken" : "fresh";
            }
        }
    }

    /** The slow writer may announce a mark that is older than a snapshot that has been handed out. */
    @JCStressTest
    @Outcome(
            id = "rose",
            expect = ACCEPTABLE_INTERESTING,
            desc = "The other write became visible between two snapshots.")
    @Outcome(id = "level", expect = ACCEPTABLE, desc = "All snapshots had one version.")
    @Outcome(id = "fell", expect = FORBIDDEN, desc = "A snapshot was older than the one before it.")
    @State
    public static class SnapshotNeverGoesBack {
        private static final int SNAPSHOTS = 8;

        private final RandomDelay delay = new RandomDelay(10);
        private final RacedTree<Integer> raced = RacedTree.of(PreparedTree.TWO_LEAVES, delay);
        private final Gate gate = new Gate();

        @Actor
        public void writer() {
            delay.slowDownThisThread();
            gate.pass();
            raced.tree.put(LEFT, 1);
        }

        @Actor
        public void reader(L_Result result) {
            gate.pass();
            raced.tree.put(RIGHT, 1);
            long first = raced.visibleVersion();
            long last = first;
            boolean fell = false;
            for (int i = 1; i < SNAPSHOTS; i++) {
                long next = raced.visibleVersion();
                fell |= next < last;
                last = next;
            }
            result.r1 = fell ? "fell" : last > first ? "rose" : "level";
        }
    }
}
