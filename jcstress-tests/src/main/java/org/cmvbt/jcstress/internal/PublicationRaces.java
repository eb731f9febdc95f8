package org.cmvbt.jcstress.internal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;
import org.cmvbt.scenarios.internal.PreparedTree;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/**
 * Whoever finds an entry finds all of it, however the node that holds it came to be reachable. One put races with a
 * reader that keeps looking for it, and for an old entry that may be copied meanwhile.
 */
@JCStressTest
@Outcome(id = "TWO_LEAVES, appeared", expect = ACCEPTABLE_INTERESTING, desc = "Whole, in a leaf already in reach.")
@Outcome(id = "KEY_SPLIT, appeared", expect = ACCEPTABLE_INTERESTING, desc = "Whole, in a leaf that a split just made.")
@Outcome(id = "ROOT_SPLIT, appeared", expect = ACCEPTABLE_INTERESTING, desc = "Whole, through root* and a new root.")
@Outcome(id = "REUSE, appeared", expect = ACCEPTABLE_INTERESTING, desc = "Whole, in a leaf that had an earlier life.")
@Outcome(id = "\\w+, present", expect = ACCEPTABLE, desc = "The entry was already there, whole.")
@Outcome(id = "\\w+, absent", expect = ACCEPTABLE, desc = "The reader finished first.")
@Outcome(id = ".*, torn", expect = FORBIDDEN, desc = "The new value lacked its fields.")
@Outcome(id = ".*, old entry damaged", expect = FORBIDDEN, desc = "An old entry was missing or wrong.")
@Outcome(expect = FORBIDDEN, desc = "The put did not do to the tree what this test is about.")
@State
public class PublicationRaces {
    static final List<PreparedTree> SHAPES =
            List.of(PreparedTree.TWO_LEAVES, PreparedTree.KEY_SPLIT, PreparedTree.ROOT_SPLIT, PreparedTree.REUSE);

    private static final int LOOKS = 16;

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

    private final PreparedTree shape = SHAPES.get(ThreadLocalRandom.current().nextInt(SHAPES.size()));
    private final RacedTree<Mutable> raced =
            new RacedTree<>(shape, StepHook.NONE, Tuning.forThisMachine(), Mutable::new);
    private final Gate gate = new Gate();

    @Actor
    public void writer() {
        gate.pass();
        raced.tree.put(raced.key, new Mutable(raced.key));
    }

    @Actor
    public void reader(LL_Result result) {
        gate.pass();
        result.r2 = read();
    }

    private String read() {
        for (int look = 0; look < LOOKS; look++) {
            Mutable added = raced.tree.get(raced.key);
            if (added != null && !added.isWhole(raced.key)) {
                return "torn";
            }
            Mutable old = raced.tree.get(shape.key);
            if (old == null || !old.isWhole(shape.key)) {
                return "old entry damaged";
            }
            if (added != null) {
                return look == 0 ? "present" : "appeared";
            }
        }
        return "absent";
    }

    @Arbiter
    public void confirm(LL_Result result) {
        boolean reorganized = raced.reorganizations() > 0;
        result.r1 = reorganized == (shape != PreparedTree.TWO_LEAVES) ? shape.name() : shape + " not as planned";
    }
}
