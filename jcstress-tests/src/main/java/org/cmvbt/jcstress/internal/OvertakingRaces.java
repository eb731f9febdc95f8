package org.cmvbt.jcstress.internal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Comparator;
import java.util.concurrent.ThreadLocalRandom;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Latchable;
import org.cmvbt.internal.nodes.Leaf;
import org.cmvbt.internal.nodes.Root;
import org.cmvbt.internal.nodes.RootStar;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.steps.StepHook;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** The race between a writer's commit and a reader that overtakes it, with nothing else around the two. */
public final class OvertakingRaces {
    private static final int SEAT = 0;
    private static final long EMPTY = Status.of(0, 0);

    private OvertakingRaces() {}

    private static Leaf<Integer, Integer> newLeaf() {
        return new Leaf<>(1, Capacity.MIN, StepHook.NONE);
    }

    /** The results are where the commit is made, whether it succeeded, and whether the reader saw it right after overtaking. */
    @JCStressTest
    @Outcome(id = "leaf, true, true", expect = ACCEPTABLE_INTERESTING, desc = "The commit came first.")
    @Outcome(id = "leaf, false, false", expect = ACCEPTABLE_INTERESTING, desc = "The reader came first.")
    @Outcome(id = "root, true, true", expect = ACCEPTABLE_INTERESTING, desc = "The new root came first.")
    @Outcome(id = "root, false, false", expect = ACCEPTABLE_INTERESTING, desc = "The reader came before the new root.")
    @Outcome(id = ".*, true, false", expect = FORBIDDEN, desc = "The version was committed behind the reader's back.")
    @Outcome(id = ".*, false, true", expect = FORBIDDEN, desc = "The reader saw a commit that failed.")
    @State
    public static class CommitAgainstOvertaking {
        private final boolean inRootStar = ThreadLocalRandom.current().nextBoolean();
        private final Leaf<Integer, Integer> leaf = newLeaf();
        private final int place = leaf.locate(0, 0, Comparator.naturalOrder());
        private final RootStar<Integer, Integer> rootStar = new RootStar<>(leaf, StepHook.NONE);
        private final Root<Integer, Integer> next = new Root<>(newLeaf(), 1, rootStar.peek());
        private final Latchable target = inRootStar ? rootStar.peek() : leaf;
        private final Gate gate = new Gate();

        public CommitAgainstOvertaking() {
            target.xLatchOpt(EMPTY, SEAT);
        }

        @Actor
        public void writer(LLL_Result result) {
            gate.pass();
            result.r2 = inRootStar ? rootStar.appendAndCommit(next) : leaf.appendAndCommit(EMPTY, place, 0, 0, 1);
        }

        @Actor
        public void reader(LLL_Result result) {
            gate.pass();
            target.overtake(SEAT);
            result.r3 = inRootStar ? rootStar.newest().version == 1 : leaf.countAt(1) == 1;
            result.r1 = inRootStar ? "root" : "leaf";
        }
    }
}
