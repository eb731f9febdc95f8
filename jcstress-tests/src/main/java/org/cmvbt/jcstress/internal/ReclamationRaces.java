package org.cmvbt.jcstress.internal;

import static java.util.Objects.requireNonNull;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.internal.Tree;
import org.cmvbt.scenarios.internal.PreparedTree;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** One thread kills the right leaf and reuses it as the left one, while a slow rival may be standing on it. */
@JCStressTest
@Outcome(
        id = {
            "GET, right, held back",
            "WRITER, right, held back",
            "SNAPSHOT, right, held back",
            "SNAPSHOT_AT, (right|refused), held back",
            "CLOSED_SCAN, (right|refused), held back"
        },
        expect = ACCEPTABLE_INTERESTING,
        desc = "The rival's claim kept the leaf from reuse.")
@Outcome(
        id = {
            "GET, right, reused",
            "WRITER, right, reused",
            "SNAPSHOT, right, reused",
            "SNAPSHOT_AT, right, reused",
            "CLOSED_SCAN, right, reused"
        },
        expect = ACCEPTABLE_INTERESTING,
        desc = "The leaf was reused, but not under the rival.")
@Outcome(id = ".*, refused, reused", expect = ACCEPTABLE, desc = "The rival was told its snapshot was gone or closed.")
@Outcome(expect = FORBIDDEN, desc = "The rival read from, or wrote to, a leaf in its next life.")
@State
public class ReclamationRaces {
    /** What the rival does, and why that is safe. */
    enum Rival {
        /** A get is pinned. */
        GET,
        /** So is a writer. Its insert is rejected, unless it goes astray. */
        WRITER,
        /** A snapshot pins before it chooses its version, and registers before it unpins. */
        SNAPSHOT,
        /** Either the survey sees the pin of {@code snapshotAt}, or the call fails. */
        SNAPSHOT_AT,
        /** A scan of a snapshot that another thread closes may fail, but returns no row of a reused leaf. */
        CLOSED_SCAN
    }

    static final List<Rival> RIVALS = List.of(Rival.values());

    private static final PreparedTree SHAPE = PreparedTree.BOTH_FULL;

    private final Rival rival = RIVALS.get(ThreadLocalRandom.current().nextInt(RIVALS.size()));
    private final RandomDelay delay = new RandomDelay(12);
    private final RacedTree<Integer> raced = RacedTree.of(SHAPE, delay);
    private final Tree<Integer, Integer> tree = raced.tree;
    private final long oldVersion = rival == Rival.SNAPSHOT_AT ? raced.visibleVersion() : 0;
    private final @Nullable Snapshot<Integer, Integer> shared = rival == Rival.CLOSED_SCAN ? tree.snapshot() : null;
    private final Gate gate = new Gate();
    private long written;
    private boolean reused;
    private @Nullable Scanned scanned;

    /** The first put reuses the first root. The second has no free leaf unless it is the one that the first killed. */
    @Actor
    public void recycler() {
        gate.pass();
        if (shared != null) {
            // Closing is so quick that the scan would hardly ever have begun.
            Gate.spin(64);
            shared.close();
        }
        written = tree.put(raced.key, raced.key).version();
        tree.snapshot().close();
        tree.put(10, 10);
        reused = raced.reorganizations() >= 2;
    }

    @Actor
    public void rival(LLL_Result result) {
        delay.slowDownThisThread();
        gate.pass();
        result.r2 = switch (rival) {
            case GET -> verdict(tree.get(SHAPE.key));
            case WRITER -> verdict(tree.insert(SHAPE.key, SHAPE.key).previous());
            case SNAPSHOT -> scanAndClose(tree.snapshot());
            case SNAPSHOT_AT -> scanOldVersion();
            case CLOSED_SCAN -> scanShared();
        };
    }

    /** Only now is the version of the recycler's put known, and with it what a scan should have shown. */
    @Arbiter
    public void judge(LLL_Result result) {
        result.r1 = rival.name();
        if (scanned != null && !raced.isExact(scanned, written)) {
            result.r2 = "wrong";
        }
        result.r3 = reused ? "reused" : "held back";
    }

    private static String verdict(@Nullable Integer found) {
        return found != null && found == SHAPE.key ? "right" : "wrong";
    }

    private String scanAndClose(Snapshot<Integer, Integer> snapshot) {
        try (snapshot) {
            scanned = Scanned.of(snapshot);
            return "right";
        }
    }

    private String scanOldVersion() {
        try {
            return scanAndClose(tree.snapshotAt(oldVersion));
        } catch (VersionReclaimedException gone) {
            return "refused";
        }
    }

    private String scanShared() {
        try {
            return scanAndClose(requireNonNull(shared));
        } catch (IllegalStateException closed) {
            return "refused";
        }
    }
}
