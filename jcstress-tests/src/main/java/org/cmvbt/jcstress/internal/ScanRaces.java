package org.cmvbt.jcstress.internal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.cmvbt.Snapshot;
import org.cmvbt.internal.Tree;
import org.cmvbt.scenarios.internal.PreparedTree;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/**
 * A scan beside each kind of reorganization returns exactly the rows of its version. The reader's lookups race with the
 * writer on an inner node's shortcuts, and the scans of both race on the leaves' kept orders.
 */
@JCStressTest
@Outcome(id = "VERSION_SPLIT, during", expect = ACCEPTABLE_INTERESTING, desc = "Exact, amid a version split.")
@Outcome(id = "KEY_SPLIT, during", expect = ACCEPTABLE_INTERESTING, desc = "Exact, amid a key split.")
@Outcome(id = "MERGE_LEFT, during", expect = ACCEPTABLE_INTERESTING, desc = "Exact, amid a merge to the left.")
@Outcome(id = "MERGE_RIGHT, during", expect = ACCEPTABLE_INTERESTING, desc = "Exact, amid a merge to the right.")
@Outcome(id = "MERGE_KEY_SPLIT, during", expect = ACCEPTABLE_INTERESTING, desc = "Exact, amid a merge and key split.")
@Outcome(id = "INNER_SPLIT, during", expect = ACCEPTABLE_INTERESTING, desc = "Exact, amid an inner split.")
@Outcome(id = "INNER_MERGE, during", expect = ACCEPTABLE_INTERESTING, desc = "Exact, amid an inner merge.")
@Outcome(id = "INNER_ROOT_SPLIT, during", expect = ACCEPTABLE_INTERESTING, desc = "Exact, amid an inner root split.")
@Outcome(id = "ROOT_SPLIT, during", expect = ACCEPTABLE_INTERESTING, desc = "Exact, amid a root split.")
@Outcome(id = "PROMOTION, during", expect = ACCEPTABLE_INTERESTING, desc = "Exact, amid a promotion.")
@Outcome(id = "REUSE, during", expect = ACCEPTABLE_INTERESTING, desc = "Exact, amid a reuse.")
@Outcome(id = ".*, apart", expect = ACCEPTABLE, desc = "Exact, but the scans did not span the write.")
@Outcome(id = ".*, wrong rows", expect = FORBIDDEN, desc = "A scan or lookup did not show the rows of its version.")
@Outcome(id = ".*, cut short", expect = FORBIDDEN, desc = "The tree threw an exception.")
@Outcome(expect = FORBIDDEN, desc = "The reorganization did not take place.")
@State
public class ScanRaces {
    private static final List<PreparedTree> SHAPES = PreparedTree.reorganizing();
    private static final int SCANS = 4;

    private final RacedTree<Integer> raced =
            RacedTree.of(SHAPES.get(ThreadLocalRandom.current().nextInt(SHAPES.size())));
    private final Tree<Integer, Integer> tree = raced.tree;
    private final Gate gate = new Gate();

    private final List<Scanned> scans = new ArrayList<>(SCANS);
    private @Nullable Scanned writersScan;
    private boolean missed;
    private long written;

    @Actor
    public void writer() {
        gate.pass();
        written = tree.put(raced.key, raced.key).version();
        try (Snapshot<Integer, Integer> snapshot = tree.snapshot()) {
            writersScan = Scanned.of(snapshot);
        }
    }

    @Actor
    public void reader() {
        gate.pass();
        for (int i = 0; i < SCANS; i++) {
            try (Snapshot<Integer, Integer> snapshot = tree.snapshot()) {
                scans.add(Scanned.of(snapshot));
                missed |= snapshot.get(raced.shape.key) == null || tree.get(raced.shape.key) == null;
            }
        }
    }

    @Arbiter
    public void judge(LL_Result result) {
        result.r1 = raced.shape.name();
        if (writersScan == null || scans.size() < SCANS) {
            result.r2 = "cut short";
        } else if (missed
                || !raced.isExact(writersScan, written)
                || !scans.stream().allMatch(scan -> raced.isExact(scan, written))) {
            result.r2 = "wrong rows";
        } else if (raced.reorganizations() == 0) {
            result.r2 = "not reorganized";
        } else {
            result.r2 =
                    scans.get(0).version() < written && scans.get(SCANS - 1).version() >= written ? "during" : "apart";
        }
    }
}
