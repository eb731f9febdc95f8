package org.cmvbt.jcstress.internal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.function.Supplier;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.internal.Tree;
import org.cmvbt.scenarios.internal.PreparedTree;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** One thread kills the right leaf and reuses it as the left one, while a slow rival may be standing on it. */
public final class ReclamationRaces {
    private static final PreparedTree SHAPE = PreparedTree.BOTH_FULL;

    private ReclamationRaces() {}

    @Outcome(
            id = "(right|refused), held back",
            expect = ACCEPTABLE_INTERESTING,
            desc = "The rival's claim kept the leaf from reuse.")
    @Outcome(
            id = "right, reused",
            expect = ACCEPTABLE_INTERESTING,
            desc = "The leaf was reused, but not under the rival.")
    @Outcome(
            id = "refused, reused",
            expect = ACCEPTABLE,
            desc = "The snapshot was gone or closed, and the rival was told so.")
    @Outcome(expect = FORBIDDEN, desc = "The rival read from, or wrote to, a leaf in its next life.")
    static final class Race {
        private final RandomDelay delay = new RandomDelay(12);
        private final RacedTree<Integer> raced = RacedTree.of(SHAPE, delay);
        final Tree<Integer, Integer> tree = raced.tree;
        private final Gate gate = new Gate();
        private long written;
        private boolean reused;
        private @Nullable Scanned scanned;

        /** The first put reuses the first root. The second has no free leaf unless it is the one that the first killed. */
        void recycle(Runnable first) {
            gate.pass();
            first.run();
            written = tree.put(raced.key, raced.key).version();
            tree.snapshot().close();
            tree.put(10, 10);
            reused = raced.reorganizations() >= 2;
        }

        String slowly(Supplier<String> rival) {
            delay.slowDownThisThread();
            gate.pass();
            return rival.get();
        }

        String get() {
            return verdict(tree.get(SHAPE.key));
        }

        /** Rejected, unless it goes astray. */
        String insert() {
            return verdict(tree.insert(SHAPE.key, SHAPE.key).previous());
        }

        private static String verdict(@Nullable Integer found) {
            return found != null && found == SHAPE.key ? "right" : "wrong";
        }

        String scanAndClose(Snapshot<Integer, Integer> snapshot) {
            try (snapshot) {
                scanned = Scanned.of(snapshot);
                return "right";
            }
        }

        String scanAt(long version) {
            try {
                return scanAndClose(tree.snapshotAt(version));
            } catch (VersionReclaimedException gone) {
                return "refused";
            }
        }

        String scanShared(Snapshot<Integer, Integer> snapshot) {
            try {
                return scanAndClose(snapshot);
            } catch (IllegalStateException closed) {
                return "refused";
            }
        }

        long version() {
            try (Snapshot<Integer, Integer> snapshot = tree.snapshot()) {
                return snapshot.version();
            }
        }

        /** Only now is the version of the recycler's put known, and with it what a scan should have shown. */
        void judge(LL_Result result) {
            if (scanned != null && !raced.isExact(scanned, written)) {
                result.r1 = "wrong";
            }
            result.r2 = reused ? "reused" : "held back";
        }
    }

    /** A get is pinned. */
    @JCStressTest
    @JCStressMeta(Race.class)
    @State
    public static class GetAgainstReuse {
        private final Race race = new Race();

        @Actor
        public void recycler() {
            race.recycle(() -> {});
        }

        @Actor
        public void rival(LL_Result result) {
            result.r1 = race.slowly(() -> race.get());
        }

        @Arbiter
        public void judge(LL_Result result) {
            race.judge(result);
        }
    }

    /** So is a writer. */
    @JCStressTest
    @JCStressMeta(Race.class)
    @State
    public static class WriterAgainstReuse {
        private final Race race = new Race();

        @Actor
        public void recycler() {
            race.recycle(() -> {});
        }

        @Actor
        public void rival(LL_Result result) {
            result.r1 = race.slowly(() -> race.insert());
        }

        @Arbiter
        public void judge(LL_Result result) {
            race.judge(result);
        }
    }

    /** A snapshot pins before it chooses its version, and registers before it unpins. */
    @JCStressTest
    @JCStressMeta(Race.class)
    @State
    public static class SnapshotAgainstReuse {
        private final Race race = new Race();

        @Actor
        public void recycler() {
            race.recycle(() -> {});
        }

        @Actor
        public void rival(LL_Result result) {
            result.r1 = race.slowly(() -> race.scanAndClose(race.tree.snapshot()));
        }

        @Arbiter
        public void judge(LL_Result result) {
            race.judge(result);
        }
    }

    /** Either the survey sees the pin of {@code snapshotAt}, or the call fails. */
    @JCStressTest
    @JCStressMeta(Race.class)
    @State
    public static class SnapshotAtAgainstReuse {
        private final Race race = new Race();
        private final long version = race.version();

        @Actor
        public void recycler() {
            race.recycle(() -> {});
        }

        @Actor
        public void rival(LL_Result result) {
            result.r1 = race.slowly(() -> race.scanAt(version));
        }

        @Arbiter
        public void judge(LL_Result result) {
            race.judge(result);
        }
    }

    /** A scan of a snapshot that another thread closes may fail, but returns no row of a reused leaf. */
    @JCStressTest
    @JCStressMeta(Race.class)
    @State
    public static class CloseAgainstScan {
        private final Race race = new Race();
        private final Snapshot<Integer, Integer> shared = race.tree.snapshot();

        @Actor
        public void recycler() {
            race.recycle(() -> {
                // Closing is so quick that the scan would hardly ever have begun.
                Gate.spin(64);
                shared.close();
            });
        }

        @Actor
        public void rival(LL_Result result) {
            result.r1 = race.slowly(() -> race.scanShared(shared));
        }

        @Arbiter
        public void judge(LL_Result result) {
            race.judge(result);
        }
    }
}
