package org.cmvbt.jcstress.internal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.atomic.AtomicInteger;
import org.cmvbt.internal.Tree;
import org.cmvbt.scenarios.internal.PreparedTree;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Races that are wrong on purpose. If jcstress does not see one of them, its silence about the tree means nothing. */
public final class Canaries {
    private Canaries() {}

    /** {@code CommitComesBeforeNextRead} with release stores. It is seen only if the actors run on two cores at once. */
    @JCStressTest
    @Outcome(id = "false, false", expect = ACCEPTABLE_INTERESTING, desc = "A read overtook a release store.")
    @Outcome(expect = ACCEPTABLE, desc = "At least one saw the other's store.")
    @State
    public static class ReleaseIsOvertaken {
        private final AtomicInteger left = new AtomicInteger();
        private final AtomicInteger right = new AtomicInteger();

        @Actor
        public void first(ZZ_Result result) {
            left.setRelease(1);
            result.r1 = right.get() == 1;
        }

        @Actor
        public void second(ZZ_Result result) {
            right.setRelease(1);
            result.r2 = left.get() == 1;
        }
    }

    /** An insert made of a get and a put. It is seen only if calls on the tree overlap. */
    @JCStressTest
    @Outcome(id = "true, true", expect = ACCEPTABLE_INTERESTING, desc = "Both found the key absent.")
    @Outcome(
            id = {"true, false", "false, true"},
            expect = ACCEPTABLE,
            desc = "One found the other's value.")
    @Outcome(id = "false, false", expect = FORBIDDEN, desc = "Both found a value that neither wrote.")
    @State
    public static class GetThenPut {
        private final Tree<Integer, Integer> tree = RacedTree.of(PreparedTree.TWO_LEAVES).tree;
        private final Gate gate = new Gate();

        @Actor
        public void first(ZZ_Result result) {
            result.r1 = insert();
        }

        @Actor
        public void second(ZZ_Result result) {
            result.r2 = insert();
        }

        private boolean insert() {
            gate.pass();
            return tree.get(VisibilityRaces.LEFT) == null
                    && tree.put(VisibilityRaces.LEFT, 1).applied();
        }
    }

    /** x86 keeps stores in order, so only a compiler that shuffles them shows this. It runs in the deep profile. */
    @JCStressTest
    @Outcome(id = "-1", expect = ACCEPTABLE, desc = "The reader finished first.")
    @Outcome(id = "4", expect = ACCEPTABLE, desc = "The reader saw all four fields.")
    @Outcome(id = "[0-3]", expect = ACCEPTABLE_INTERESTING, desc = "The reader saw the object without all its fields.")
    @State
    public static class PlainPublication {
        private int one = 1;
        private @Nullable Fields published;

        private static final class Fields {
            int a;
            int b;
            int c;
            int d;
        }

        @Actor
        public void writer() {
            Fields fields = new Fields();
            fields.a = one;
            fields.b = one;
            fields.c = one;
            fields.d = one;
            published = fields;
        }

        @Actor
        public void reader(I_Result result) {
            Fields seen = published;
            result.r1 = seen == null ? -1 : seen.a + seen.b + seen.c + seen.d;
        }
    }
}
