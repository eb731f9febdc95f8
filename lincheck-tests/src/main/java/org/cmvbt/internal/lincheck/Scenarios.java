package org.cmvbt.internal.lincheck;

import static org.cmvbt.Retention.ALL_VERSIONS;
import static org.cmvbt.Retention.OPEN_SNAPSHOTS;
import static org.cmvbt.scenarios.internal.Call.delete;
import static org.cmvbt.scenarios.internal.Call.insert;
import static org.cmvbt.scenarios.internal.Call.put;
import static org.cmvbt.scenarios.internal.Call.replace;
import static org.cmvbt.scenarios.internal.Call.update;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.cmvbt.Isolation;
import org.cmvbt.Retention;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.Call.Get;
import org.cmvbt.scenarios.internal.Call.Glance;
import org.cmvbt.scenarios.internal.Call.HoldAtStart;
import org.cmvbt.scenarios.internal.Call.Scan;
import org.cmvbt.scenarios.internal.Call.ScanAt;
import org.cmvbt.scenarios.internal.Call.SnapshotGet;
import org.cmvbt.scenarios.internal.LiveCall;
import org.cmvbt.scenarios.internal.PreparedTree;
import org.cmvbt.scenarios.internal.TransactionCall;
import org.cmvbt.scenarios.internal.Walk;

/** The races that are checked. A name reads {@code subject/rival/retention}. */
final class Scenarios {
    private static final Call SCAN = new Scan(Source.LATEST, Walk.ITERATOR);
    private static final Call FRESH_SCAN = new Scan(Source.FRESH, Walk.ITERATOR);
    private static final Call GLANCE = new Glance();

    /** A root leaf with room for three more entries. */
    static final List<Call> ONE_LEAF = List.of(put(10, 10), put(20, 20));

    /** {@code [10 20] [30 40 50]}, where either leaf has room for another entry. */
    private static final List<Call> TWO_LEAVES = PreparedTree.ROOT_SPLIT.calls(put(20, 20), put(20, 20));

    private Scenarios() {}

    static List<Scenario> all() {
        List<Scenario> all = new ArrayList<>(reclamation());
        for (Retention retention : List.of(OPEN_SNAPSHOTS, ALL_VERSIONS)) {
            for (PreparedTree tree : PreparedTree.values()) {
                if (tree != PreparedTree.REUSE || retention == OPEN_SNAPSHOTS) {
                    all.addAll(reorganization(tree, retention));
                }
            }
            all.addAll(writes(retention));
        }
        all.addAll(refills());
        all.addAll(visibility());
        all.addAll(threeThreads());
        all.addAll(live());
        all.addAll(onlyOpenVersions());
        return all;
    }

    /** The write that sets off a reorganization, against each kind of rival. */
    private static List<Scenario> reorganization(PreparedTree tree, Retention retention) {
        return List.of(
                against(tree, "same-leaf", retention, replace(tree.key, tree.key, 2)),
                against(tree, "sibling", retention, update(tree.siblingKey, 2)),
                against(tree, "get", retention, new Get(tree.key + 1), new Get(tree.key), new Get(tree.siblingKey)),
                against(tree, "scan", retention, SCAN));
    }

    /** The repair leaves the parent unsafe, and the rival fills the new leaf before the first writer gets to it. */
    private static List<Scenario> refills() {
        return Stream.of(PreparedTree.INNER_ROOT_SPLIT, PreparedTree.PROMOTION)
                .map(tree ->
                        against(tree, "refill", OPEN_SNAPSHOTS, put(tree.key, 2), put(tree.key, 3), put(tree.key, 4)))
                .toList();
    }

    private static Scenario against(PreparedTree tree, String rival, Retention retention, Call... calls) {
        List<List<Call>> threads = List.of(List.of(insert(tree.key + 1, 1)), List.of(calls));
        String name = name(tree.id() + "/" + rival, retention);
        // Without reclamation the tree takes a subset of the same steps, so those can wait for the deep profile.
        int weight = retention == OPEN_SNAPSHOTS ? 1 : 0;
        return new Scenario(name, retention, 2, tree.calls(), threads, Set.of(tree.event), false, weight);
    }

    /** All five writes, on the same key, where the order decides which of them apply. */
    private static List<Scenario> writes(Retention retention) {
        return List.of(
                inOneLeaf(
                        "writes/insert",
                        retention,
                        List.of(insert(15, 1), new Get(15)),
                        List.of(insert(15, 2), delete(15))),
                inOneLeaf(
                        "writes/replace",
                        retention,
                        List.of(replace(10, 10, 1), new Get(10)),
                        List.of(replace(10, 10, 2), put(10, 3))),
                inOneLeaf(
                        "writes/delete",
                        retention,
                        List.of(delete(10), insert(10, 1)),
                        List.of(update(10, 2), delete(10))));
    }

    /** Writers that share no latch, so that versions are committed out of order while snapshots are taken. */
    private static List<Scenario> visibility() {
        List<Call> slow = List.of(put(10, 1));
        return List.of(
                // It takes three switches for a stale mark to fall between two snapshots.
                inTwoLeaves(
                        "visibility/monotone",
                        2,
                        12,
                        slow,
                        List.of(new Uninterrupted(List.of(put(40, 2), GLANCE)), new Uninterrupted(List.of(GLANCE)))),
                inTwoLeaves("visibility/stable", 2, 2, slow, List.of(put(40, 2), new SnapshotGet(10), SCAN)),
                inTwoLeaves("visibility/fresh", 2, 2, slow, List.of(put(40, 2), FRESH_SCAN)),
                inTwoLeaves("visibility/two-readers", 2, 2, List.of(put(10, 1), GLANCE), List.of(GLANCE, GLANCE)),
                inTwoLeaves(
                        "visibility/crossed-gets",
                        2,
                        2,
                        List.of(put(10, 1), new Get(40)),
                        List.of(put(40, 2), new Get(10))),
                inTwoLeaves("visibility/seats-grow", 1, 2, slow, List.of(put(40, 2), SCAN)));
    }

    /** Each compound write of the live map against itself, and one against an iterator. */
    private static List<Scenario> live() {
        List<Call> writes = List.copyOf(LiveCall.writes(10));
        List<Call> merge = writes.subList(0, 1);
        List<Call> poll = writes.subList(1, 2);
        List<Call> others = writes.subList(2, 5);
        return List.of(
                inOneLeaf("live/merge", OPEN_SNAPSHOTS, merge, merge),
                inOneLeaf("live/poll", OPEN_SNAPSHOTS, poll, poll),
                inOneLeaf("live/compute", OPEN_SNAPSHOTS, others, others),
                inTwoLeaves(
                        "live/iterator", 2, 1, poll, List.of(LiveCall.reads().get(0))));
    }

    /** Joining a snapshot that closes, compaction against a writer, and transactions. */
    private static List<Scenario> onlyOpenVersions() {
        List<Call> old = PreparedTree.REUSE.calls(put(60, 60), new Call.OpenShared(), put(50, 1), GLANCE);
        List<Call> taken = PreparedTree.ROOT_SPLIT.calls(put(20, 20), new TransactionCall.TakeOver());
        Call transfer = TransactionCall.transfer(Isolation.SNAPSHOT, 10, 40);
        return List.of(
                only("holes/rejoin", old, List.of(new Call.CloseShared(), put(10, 2)), new Call.RejoinShared()),
                only("compact/writer", TWO_LEAVES, List.of(new Call.Compact()), put(10, 1)),
                only("transactions/audit", taken, List.of(transfer), TransactionCall.audit(Isolation.SNAPSHOT)),
                only("transactions/transfer", taken, List.of(transfer), transfer),
                only(
                        "transactions/skew",
                        taken,
                        List.of(TransactionCall.copy(Isolation.SERIALIZABLE, 10, 40)),
                        TransactionCall.copy(Isolation.SERIALIZABLE, 40, 10)));
    }

    private static Scenario only(String race, List<Call> preparation, List<Call> first, Call second) {
        List<List<Call>> threads = List.of(first, List.of(second));
        return new Scenario(race + "/only", Retention.OPEN_SNAPSHOTS_ONLY, 2, preparation, threads, Set.of(), false, 1);
    }

    /** Two writers and a reader, or a writer, a reader and whoever closes the reader's snapshot. */
    private static List<Scenario> threeThreads() {
        PreparedTree merge = PreparedTree.MERGE_RIGHT;
        List<Call> shared = PreparedTree.REUSE.calls(put(60, 60), new Call.OpenShared());
        return List.of(
                ofThree("visibility", 4, TWO_LEAVES, put(10, 1), put(40, 2), SCAN),
                ofThree("seats-grow", 1, TWO_LEAVES, put(10, 1), new Get(40), SCAN),
                ofThree(
                        "merge",
                        4,
                        merge.calls(),
                        insert(merge.key + 1, 1),
                        update(merge.siblingKey, 2),
                        new Get(merge.siblingKey)),
                ofThree("close", 4, shared, put(50, 1), new Call.ScanShared(Walk.ITERATOR), new Call.CloseShared()));
    }

    private static Scenario ofThree(String race, int seats, List<Call> preparation, Call... calls) {
        List<List<Call>> threads = Stream.of(calls).map(List::of).toList();
        return new Scenario(
                name("three/" + race, OPEN_SNAPSHOTS), OPEN_SNAPSHOTS, seats, preparation, threads, Set.of(), false, 1);
    }

    static Scenario inOneLeaf(String name, Retention retention, List<Call> first, List<Call> second) {
        return new Scenario(name(name, retention), retention, 2, ONE_LEAF, List.of(first, second), Set.of(), false, 1);
    }

    static Scenario inTwoLeaves(String name, int seats, int weight, List<Call> first, List<Call> second) {
        return new Scenario(
                name(name, OPEN_SNAPSHOTS),
                OPEN_SNAPSHOTS,
                seats,
                TWO_LEAVES,
                List.of(first, second),
                Set.of(),
                false,
                weight);
    }

    /** One thread kills the right leaf and reuses it as the left one, while the other may be standing on it. */
    private static List<Scenario> reclamation() {
        List<Call> bothFull = PreparedTree.REUSE.calls(put(60, 60));
        List<Call> bothFullAndOpen = PreparedTree.REUSE.calls(put(60, 60), new Call.OpenShared());
        List<Call> recycle = List.of(put(50, 1), GLANCE, put(10, 2));
        List<Call> killThenRecycle = List.of(new Uninterrupted(List.of(put(50, 1), GLANCE)), put(10, 2));
        List<Call> closeAndRecycle = List.of(new Call.CloseShared(), put(50, 1), GLANCE, put(10, 2));
        return List.of(
                recycling("writer", 2, bothFull, recycle, put(40, 3)),
                recycling("get", 2, bothFull, recycle, new Get(40)),
                recycling("scan", 2, bothFull, recycle, SCAN),
                recycling("snapshot-get", 2, bothFull, recycle, new SnapshotGet(40)),
                recycling("snapshot-at", 2, bothFull, recycle, new ScanAt(0)),
                // It takes one switch, in the middle of the survey, where the scenario above needs two.
                recycling("snapshot-at-held", 2, bothFull, killThenRecycle, new HoldAtStart()),
                recycling("close", 2, bothFullAndOpen, closeAndRecycle, new Call.ScanShared(Walk.ITERATOR)),
                recycling("snapshot-at-open", 2, bothFullAndOpen, closeAndRecycle, new ScanAt(0)));
    }

    private static Scenario recycling(String rival, int weight, List<Call> preparation, List<Call> recycle, Call call) {
        List<List<Call>> threads = List.of(recycle, List.of(call));
        return new Scenario(
                name("recycle/" + rival, OPEN_SNAPSHOTS),
                OPEN_SNAPSHOTS,
                2,
                preparation,
                threads,
                Set.of(),
                true,
                weight);
    }

    /** Two or three threads with up to three calls each, near the unsafe leaf of a prepared tree. */
    static Scenario random(long seed) {
        Random random = new Random(new Random(seed).nextLong());
        PreparedTree tree = List.of(PreparedTree.values()).get(random.nextInt(PreparedTree.values().length));
        Retention retention = random.nextInt(4) == 0 ? ALL_VERSIONS : OPEN_SNAPSHOTS;
        List<List<Call>> threads = new ArrayList<>();
        for (int thread = random.nextInt(2, 4); thread > 0; thread--) {
            List<Call> calls = new ArrayList<>();
            for (int call = random.nextInt(1, 4); call > 0; call--) {
                calls.add(randomCall(tree, 3 * thread + call, random));
            }
            threads.add(calls);
        }
        int seats = 1 << random.nextInt(3);
        return new Scenario(Scenario.RANDOM + seed, retention, seats, tree.calls(), threads, Set.of(), false, 1);
    }

    private static Call randomCall(PreparedTree tree, int value, Random random) {
        int key = (random.nextBoolean() ? tree.key : tree.siblingKey) + random.nextInt(3) / 2;
        return switch (random.nextInt(13)) {
            case 0, 1 -> put(key, value);
            case 2 -> insert(key, value);
            case 3 -> update(key, value);
            case 4 -> replace(key, key, value);
            case 5, 6 -> delete(key);
            case 7 -> new Get(key);
            case 8 -> new SnapshotGet(key);
            case 9 -> SCAN;
            case 10 -> FRESH_SCAN;
            case 11 -> new ScanAt(0);
            default -> GLANCE;
        };
    }

    private static String name(String race, Retention retention) {
        return race + (retention == ALL_VERSIONS ? "/all" : "/open");
    }
}
