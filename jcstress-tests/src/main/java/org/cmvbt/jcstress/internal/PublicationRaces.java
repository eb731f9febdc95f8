package org.cmvbt.jcstress.internal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;
import org.cmvbt.scenarios.internal.PreparedTree;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** Whoever finds an entry finds all of it, however the node that holds it came to be reachable. */
public final class PublicationRaces {
    private PublicationRaces() {}

    /** A value with no final or volatile field, so that only the tree can make it visible. */
    static final class Mutable {
        int key;
        int twice;

        Mutable(int key) {
            this.key = key;
            twice = 2 * key;
        }

        boolean isWhole(int expected) {
            return key == expected && twice == 2 * expected;
        }
    }

    /** One put, against a reader that keeps looking for it, and for an old entry that may be copied meanwhile. */
    @Outcome(
            id = "appeared, as planned",
            expect = ACCEPTABLE_INTERESTING,
            desc = "The reader saw the entry arrive, whole.")
    @Outcome(id = "present, as planned", expect = ACCEPTABLE, desc = "The entry was already there, whole.")
    @Outcome(id = "absent, as planned", expect = ACCEPTABLE, desc = "The reader finished first.")
    @Outcome(id = "torn, .*", expect = FORBIDDEN, desc = "The new value lacked its fields.")
    @Outcome(id = "old entry damaged, .*", expect = FORBIDDEN, desc = "An old entry was missing or wrong.")
    @Outcome(expect = FORBIDDEN, desc = "The put did not do to the tree what this test is about.")
    static final class Race {
        private static final int LOOKS = 16;

        private final RacedTree<Mutable> raced;
        private final Gate gate = new Gate();

        Race(PreparedTree shape) {
            raced = new RacedTree<>(shape, StepHook.NONE, Tuning.forThisMachine(), Mutable::new);
        }

        void write() {
            gate.pass();
            raced.tree.put(raced.key, new Mutable(raced.key));
        }

        String read() {
            gate.pass();
            for (int look = 0; look < LOOKS; look++) {
                Mutable added = raced.tree.get(raced.key);
                if (added != null && !added.isWhole(raced.key)) {
                    return "torn";
                }
                Mutable old = raced.tree.get(raced.shape.key);
                if (old == null || !old.isWhole(raced.shape.key)) {
                    return "old entry damaged";
                }
                if (added != null) {
                    return look == 0 ? "present" : "appeared";
                }
            }
            return "absent";
        }

        String confirm() {
            boolean reorganized = raced.reorganizations() > 0;
            return reorganized == (raced.shape != PreparedTree.TWO_LEAVES) ? "as planned" : "not as planned";
        }
    }

    /** The entry is appended to a leaf that the reader can already reach. */
    @JCStressTest
    @JCStressMeta(Race.class)
    @State
    public static class Entry {
        private final Race race = new Race(PreparedTree.TWO_LEAVES);

        @Actor
        public void writer() {
            race.write();
        }

        @Actor
        public void reader(LL_Result result) {
            result.r1 = race.read();
        }

        @Arbiter
        public void confirm(LL_Result result) {
            result.r2 = race.confirm();
        }
    }

    /** The entry goes to a leaf that a key split has just made. */
    @JCStressTest
    @JCStressMeta(Race.class)
    @State
    public static class NewNode {
        private final Race race = new Race(PreparedTree.KEY_SPLIT);

        @Actor
        public void writer() {
            race.write();
        }

        @Actor
        public void reader(LL_Result result) {
            result.r1 = race.read();
        }

        @Arbiter
        public void confirm(LL_Result result) {
            result.r2 = race.confirm();
        }
    }

    /** The entry is reached through a new entry of root* and a new root. */
    @JCStressTest
    @JCStressMeta(Race.class)
    @State
    public static class NewRoot {
        private final Race race = new Race(PreparedTree.ROOT_SPLIT);

        @Actor
        public void writer() {
            race.write();
        }

        @Actor
        public void reader(LL_Result result) {
            result.r1 = race.read();
        }

        @Arbiter
        public void confirm(LL_Result result) {
            result.r2 = race.confirm();
        }
    }

    /** The entry goes to a leaf that held other entries in an earlier life. */
    @JCStressTest
    @JCStressMeta(Race.class)
    @State
    public static class ReusedNode {
        private final Race race = new Race(PreparedTree.REUSE);

        @Actor
        public void writer() {
            race.write();
        }

        @Actor
        public void reader(LL_Result result) {
            result.r1 = race.read();
        }

        @Arbiter
        public void confirm(LL_Result result) {
            result.r2 = race.confirm();
        }
    }
}
