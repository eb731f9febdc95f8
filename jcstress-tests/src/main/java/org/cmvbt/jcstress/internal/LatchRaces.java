package org.cmvbt.jcstress.internal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Comparator;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Leaf;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.steps.StepHook;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZI_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Algorithm 1, and the status word, through the tree's own accessors. */
public final class LatchRaces {
    private static final long EMPTY = Status.of(0, 0);
    private static final long ONE_ENTRY = Status.of(1, 1);

    private LatchRaces() {}

    /** A shipped leaf, and a plain counter that only its latch holder touches. */
    private static final class Counter {
        private static final int PLACE =
                new Leaf<Integer, Integer>(0, Capacity.MIN, StepHook.NONE).locate(0, 0, Comparator.naturalOrder());

        final Leaf<Integer, Integer> leaf = new Leaf<>(1, Capacity.MIN, StepHook.NONE);
        int entries;

        long status() {
            return leaf.status();
        }

        boolean tryAppend(long seen) {
            if (!leaf.xLatchOpt(seen, 0)) {
                return false;
            }
            entries++;
            commit(seen);
            return true;
        }

        /** Each new key is lower than all before it, so all go in the same place. */
        void commit(long seen) {
            leaf.appendAndCommit(seen, PLACE, -Status.count(seen), 0, 0);
        }
    }

    @JCStressTest
    @Outcome(id = "true, true, 2", expect = ACCEPTABLE, desc = "They took turns, and the second saw the first's work.")
    @Outcome(
            id = {"true, false, 1", "false, true, 1"},
            expect = ACCEPTABLE_INTERESTING,
            desc = "They met, and one was refused.")
    @Outcome(expect = FORBIDDEN, desc = "Both held the latch, both were refused, or an append was lost.")
    @State
    public static class Excludes {
        private final Counter node = new Counter();

        @Actor
        public void first(ZZI_Result result) {
            result.r1 = node.tryAppend(node.status());
        }

        @Actor
        public void second(ZZI_Result result) {
            result.r2 = node.tryAppend(node.status());
        }

        @Arbiter
        public void count(ZZI_Result result) {
            result.r3 = node.entries;
        }
    }

    @JCStressTest
    @Outcome(
            id = {"true, false", "false, true"},
            expect = ACCEPTABLE,
            desc = "The winner made the other's status stale.")
    @Outcome(id = "true, true", expect = FORBIDDEN, desc = "A latch was granted on a stale status.")
    @Outcome(id = "false, false", expect = FORBIDDEN, desc = "A free latch was refused.")
    @State
    public static class RefusesStaleStatus {
        private final Counter node = new Counter();

        @Actor
        public void first(ZZ_Result result) {
            result.r1 = node.tryAppend(EMPTY);
        }

        @Actor
        public void second(ZZ_Result result) {
            result.r2 = node.tryAppend(EMPTY);
        }
    }

    @JCStressTest
    @Outcome(id = "true, false", expect = ACCEPTABLE, desc = "The node was retired, and the writer was refused.")
    @Outcome(id = "false, true", expect = ACCEPTABLE, desc = "The writer came first, and the merge was refused.")
    @Outcome(id = "true, true", expect = FORBIDDEN, desc = "A write landed in a retired node.")
    @Outcome(id = "false, false", expect = FORBIDDEN, desc = "A free latch was refused.")
    @State
    public static class RefusesRetiredNode {
        private final Counter node = new Counter();

        @Actor
        public void merger(ZZ_Result result) {
            if (node.leaf.xLatchOpt(EMPTY, 0)) {
                node.leaf.retire();
                result.r1 = true;
            }
        }

        @Actor
        public void writer(ZZ_Result result) {
            result.r2 = node.tryAppend(node.status());
        }
    }

    /** On x86 the tree's own calls cannot show this, since each begins with a CAS on a seat, which is a full fence. */
    @JCStressTest
    @Outcome(id = "true, true", expect = ACCEPTABLE, desc = "Each saw the other's commit.")
    @Outcome(
            id = {"true, false", "false, true"},
            expect = ACCEPTABLE,
            desc = "One finished before the other committed.")
    @Outcome(id = "false, false", expect = FORBIDDEN, desc = "A read came before its own thread's commit.")
    @State
    public static class CommitComesBeforeNextRead {
        private final Counter left = new Counter();
        private final Counter right = new Counter();

        @Actor
        public void first(ZZ_Result result) {
            left.commit(EMPTY);
            result.r1 = right.status() == ONE_ENTRY;
        }

        @Actor
        public void second(ZZ_Result result) {
            right.commit(EMPTY);
            result.r2 = left.status() == ONE_ENTRY;
        }
    }
}
