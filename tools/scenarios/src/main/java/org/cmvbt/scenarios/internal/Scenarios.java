package org.cmvbt.scenarios.internal;

import static org.cmvbt.scenarios.internal.Call.delete;
import static org.cmvbt.scenarios.internal.Call.insert;
import static org.cmvbt.scenarios.internal.Call.put;
import static org.cmvbt.scenarios.internal.Call.replace;
import static org.cmvbt.scenarios.internal.Call.update;
import static org.cmvbt.scenarios.internal.Lists.combinations;
import static org.cmvbt.scenarios.internal.Lists.concat;
import static org.cmvbt.scenarios.internal.Lists.each;
import static org.cmvbt.scenarios.internal.Lists.words;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cmvbt.Isolation;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.model.internal.history.Operation.Scan.Source;

/** The scenarios that are small enough to be searched in every order up to a bound, which the generated races are not. Each
 * group is a product of trees, seats and calls. */
public final class Scenarios {
    private static final Call RAISE = new Call.SnapshotVersion();
    private static final Call SCAN = new Call.Scan(Source.LATEST, Walk.ITERATOR);
    private static final Call FOR_EACH = new Call.Scan(Source.LATEST, Walk.FOR_EACH);
    private static final Call FRESH = new Call.Scan(Source.FRESH, Walk.FOR_EACH);
    private static final Call CLOSE = new SnapshotCall.Close(SnapshotCall.SHARED);

    /** So many versions back, the root was another one in most trees. */
    private static final int EARLIER = -8;

    /** One seat, for which the threads compete until they have made more. */
    private static final int FEW = 1;

    /**
     * The steps that some execution of a group must take. Without them its trees are no longer what they were meant to
     * be.
     */
    private static final Map<String, Set<Step>> POINTS = Map.ofEntries(
            Map.entry(
                    "pairs",
                    Set.of(
                            Step.VERSION_SPLIT,
                            Step.KEY_SPLIT,
                            Step.MERGE,
                            Step.MERGE_KEY_SPLIT,
                            Step.SPLIT_ROOT,
                            Step.PROMOTE_CHILD,
                            Step.LATCH_FAILED)),
            Map.entry("generated", Set.of(Step.values())),
            Map.entry("sequences", Set.of(Step.OVERTAKE, Step.COMMIT_FAILED, Step.LATCH_FAILED)),
            Map.entry("stalls", Set.of(Step.LATCH_FAILED, Step.RESTART)),
            Map.entry("rivals", Set.of(Step.LATCH_FAILED, Step.COMMIT)),
            Map.entry("visibility", Set.of(Step.OVERTAKE, Step.COMMIT_FAILED)),
            Map.entry("overtaking", Set.of(Step.OVERTAKE, Step.COMMIT_FAILED, Step.COMMIT_ROOT)),
            Map.entry("closing", Set.of(Step.REUSE, Step.FREE)),
            Map.entry("holes", Set.of(Step.KEEP, Step.JOIN, Step.REUSE)),
            Map.entry("compacting", Set.of(Step.SEAL, Step.FREE)),
            Map.entry("transactions", Set.of(Step.COMMIT, Step.DEREGISTER)),
            Map.entry("reuse", Set.of(Step.REUSE)),
            Map.entry("trimming", Set.of(Step.FREE)),
            Map.entry("live", Set.of(Step.MERGE, Step.REUSE, Step.LATCH_FAILED)),
            Map.entry("triples", Set.of(Step.MERGE, Step.LATCH_FAILED)));

    private static final List<Scenario> ALL = new Scenarios().generate();

    private final List<Scenario> all = new ArrayList<>();

    private Scenarios() {}

    public static List<Scenario> all() {
        return ALL;
    }

    public static Set<Step> pointOf(String group) {
        return Objects.requireNonNull(POINTS.get(group), () -> "the group " + group + " has no required step");
    }

    public static long sizeOf(String group) {
        return ALL.stream().filter(scenario -> scenario.group().equals(group)).count();
    }

    /** Takes from each group and tree in turn, so that a fault shows early whichever of them it needs. */
    private List<Scenario> generate() {
        pairs();
        sequences();
        rereads();
        reuse();

        trimming();
        closing();
        holes();

        compacting();

        triples();
        live();
        transactions();
        stalls();
        rivals();
        visibility();
        overtaking();
        navigation();
        Map<String, Integer> taken = new HashMap<>();
        SortedMap<Integer, List<Scenario>> turns = new TreeMap<>();
        for (Scenario scenario : all) {
            int turn = taken.merge(scenario.name().replaceFirst("/\\w+-seats/.*", ""), 1, Integer::sum);
            turns.computeIfAbsent(turn, first -> new ArrayList<>()).add(scenario);
        }
        return turns.values().stream().flatMap(List::stream).toList();
    }

    /** Every kind of write, on the leaf that is next to be reorganized and on its sibling. */
    private static List<Call> writes(Start tree) {
        int key = tree.key();
        return List.of(
                insert(key + 1, 1),
                replace(key, key, 2),
                delete(key),
                insert(key, 3),
                update(tree.siblingKey(), 4),
                delete(tree.siblingKey()));
    }

    private static List<Call> reads(Start tree) {
        return List.of(
                new Call.Get(tree.key()),
                new Call.Get(tree.siblingKey()),
                new Call.SnapshotGet(tree.key()),
                SCAN,
                FRESH,
                new Call.ScanAt(0),
                new Call.ScanAt(1),
                new Call.ScanAt(EARLIER),
                new Call.HoldAtStart(),
                new Call.Stats());
    }

    /** Any one call against any other. */
    private void pairs() {
        for (Start tree : Start.all()) {
            List<Call> writes = writes(tree);
            List<Call> calls = concat(writes, reads(tree));
            for (List<Call> pair : combinations(calls, 2)) {
                boolean writing = writes.contains(pair.get(0));
                if ((writing || tree.equals(Start.TWO_LEAVES)) && !isHeldTwice(pair)) {
                    add("pairs", tree, 2, 2, each(pair));
                    // With few seats the registry has no slots, so two readers meet in its skip list.
                    if (pair.get(0).equals(writes.get(0)) || !writing) {
                        add("pairs", tree, FEW, 2, each(pair));
                    }
                }
            }
        }
    }

    private static boolean isHeldTwice(List<Call> calls) {
        return calls.stream().filter(Call.HoldAtStart.class::isInstance).count() > 1;
    }

    /** Short calls in a row, where one can pass another, and versions are committed out of order. */
    private void sequences() {
        Start tree = Start.TWO_LEAVES;
        Call left = put(tree.key(), 1);
        Call right = put(tree.siblingKey(), 2);
        List<List<List<Call>>> races = new ArrayList<>();
        for (Call single : List.of(left, RAISE)) {
            words(List.of(RAISE, right, FRESH), 3).forEach(three -> races.add(List.of(List.of(single), three)));
            words(List.of(right, RAISE), 2).forEach(two -> races.add(List.of(List.of(single), List.of(RAISE), two)));
        }
        races.addAll(combinations(
                words(List.of(left, right, new Call.Get(tree.key()), new Call.Get(tree.siblingKey()), RAISE), 2), 2));
        for (List<List<Call>> threads : races) {
            if (threads.stream().flatMap(List::stream).anyMatch(Call.Write.class::isInstance)) {
                add("sequences", tree, threads.size() == 2 ? 2 : 4, 3, threads);
            }
        }
    }

    /** One thread writes and reads, while another reads the same. An earlier scan has left behind whatever scans keep. */
    private void rereads() {
        for (Start tree : Start.all()) {
            Call insert = insert(tree.key() + 1, 1);
            for (Call read : List.of(FOR_EACH, new Call.Get(tree.key() + 1))) {
                add(
                        "sequences",
                        tree.then("-scanned", List.of(SCAN)),
                        2,
                        1,
                        List.of(List.of(insert, read), List.of(read)));
            }
        }
    }

    /** One thread kills nodes and reuses them, while another makes any one call. */
    private void reuse() {
        for (Start tree : Start.reclaiming()) {
            for (Call rival : concat(List.of(put(tree.key(), 9), put(tree.siblingKey(), 9)), reads(tree))) {
                add("reuse", tree, 2, rival instanceof Call.Write ? 1 : 2, List.of(tree.recycling(), List.of(rival)));
            }
        }
        Start tree = Start.BOTH_FULL;
        add("reuse", tree, FEW, 3, List.of(tree.recycling(), List.of(new Call.Get(tree.key()))));
    }

    /** The same, on trees whose writers also free nodes and entries of root*. */
    private void trimming() {
        for (Start tree : Start.trimming()) {
            // A rejected write trims too. It is short, and can stand aside from a writer and a reader.
            Call trim = insert(tree.key(), 1);
            for (Call rival : concat(List.of(trim, put(tree.key(), 9), put(tree.siblingKey(), 9)), reads(tree))) {
                for (int seats : List.of(2, FEW)) {
                    add("trimming", tree, seats, 3, each(List.of(trim, rival)));
                    add(
                            "trimming",
                            tree,
                            seats,
                            rival instanceof Call.Write ? 1 : 2,
                            List.of(tree.recycling(), List.of(rival)));
                }
            }
            for (Call read :
                    List.of(new Call.Get(tree.key()), new Call.SnapshotGet(tree.key()), new Call.HoldAtStart())) {
                add("trimming", tree, 4, 2, each(List.of(trim, put(tree.key(), 2), read)));
            }
        }
    }

    /** A snapshot is closed while others use it, and its nodes are reused or freed. */
    private void closing() {
        for (Start tree : Start.sharing()) {
            Call get = new SnapshotCall.Lookup(SnapshotCall.SHARED, tree.key());
            for (Call use : uses(tree)) {
                add("closing", tree, 2, 2, List.of(concat(List.of(CLOSE), tree.recycling()), List.of(use)));
                add("closing", tree, 4, 1, List.of(tree.recycling(), List.of(use), List.of(get, CLOSE)));
            }
        }
        Start crowded = Start.sharing().get(0).crowded();
        for (Call use : uses(crowded)) {
            add("closing", crowded, 2, 2, List.of(crowded.recycling(), List.of(use, CLOSE)));
        }
        Start watched = Start.SHARED_LEAF.then("-watched", List.of(new SnapshotCall.Open(Start.BYSTANDER)));
        uses(watched).forEach(use -> add("closing", watched, 2, 3, each(List.of(use, CLOSE))));
        for (List<Call> pair : combinations(uses(Start.SHARED_LEAF), 2)) {
            add("closing", Start.SHARED_LEAF, 4, 2, each(concat(pair, List.of(CLOSE))));
        }
    }

    /** Only open versions are kept. An old snapshot is joined and closed, while the nodes after it are reused. */
    private void holes() {
        Call rejoin = new SnapshotCall.Rejoin(SnapshotCall.SHARED, KeySpan.ALL);
        Start dying = Start.sharing().get(0).only();
        add("holes", dying, 2, 2, List.of(concat(List.of(CLOSE), dying.recycling()), List.of(rejoin)));
        // With two seats the registry has one slot, so the two snapshots are in different parts of it.
        for (Start tree : List.of(dying, dying.crowded())) {
            add("holes", tree, 2, 2, List.of(tree.recycling(), List.of(rejoin), List.of(CLOSE)));
        }
    }

    /** Compaction against a write to the leaf that it seals, and against a get, which it must wait for. */
    private void compacting() {
        Call compact = new Call.Compact();
        Start tree = Start.TWO_LEAVES.then("-dirty", List.of(put(40, 40)));
        writes(tree).forEach(rival -> add("compacting", tree, 2, 1, each(List.of(compact, rival))));
        add(
                "compacting",
                Start.ONE_LEAF.then("-dirty", List.of(put(10, 10))),
                2,
                2,
                List.of(List.of(compact, new Call.NothingBuried()), List.of(new Call.Get(10))));
    }

    /**
     * Two transactions of each kind at each level, a reader beside two writers, a key that comes and goes, retries, and
     * a commit that fails.
     */
    private void transactions() {
        Start tree = Start.TWO_LEAVES.only().then("", List.of(new TransactionCall.TakeOver()));
        for (Isolation level : Isolation.values()) {
            Call audit = TransactionCall.audit(level);
            TransactionCall transfer = TransactionCall.transfer(level, 10, 40);
            Call count = TransactionCall.count(level, 11);
            Call copy = TransactionCall.copy(level, 10, 40);
            Call copyBack = TransactionCall.copy(level, 40, 10);
            for (List<Call> pair : combinations(
                    List.of(transfer, count, TransactionCall.count(level, 41), copy, copyBack, audit), 2)) {
                add("transactions", tree, 2, level == Isolation.SERIALIZABLE ? 2 : 1, each(pair));
            }
            add("transactions", tree, 2, 1, List.of(List.of(count), List.of(count, TransactionCall.delete(level, 11))));
            add("transactions", tree, 2, 1, List.of(List.of(transfer, transfer), List.of(audit, audit)));
            Call retried = new TransactionCall.Retried(transfer);
            add("transactions", tree, 2, 1, each(List.of(retried, retried)));
            add("transactions", tree, 2, 1, each(List.of(count, TransactionCall.delete(level, 11))));

            add("transactions", tree, 4, 1, each(List.of(copy, copyBack, audit)));
        }
        // A half-read scan, against a write in the gap before its row, on that row, and beyond it.
        for (int key : List.of(25, 30, 35)) {
            add(
                    "transactions",
                    tree,
                    2,
                    1,
                    each(List.of(
                            TransactionCall.peek(Isolation.SERIALIZABLE, 21, 10),
                            TransactionCall.copy(Isolation.SERIALIZABLE, 10, key))));
        }
        Call blind = TransactionCall.copy(Isolation.READ_COMMITTED, 10, 40);
        add(
                "transactions",
                tree,
                2,
                2,
                each(List.of(TransactionCall.copy(Isolation.SNAPSHOT, 10, 40), new TransactionCall.Losing())));
        Call glance = TransactionCall.get(Isolation.SNAPSHOT, 40);
        add("transactions", tree, 2, 2, each(List.of(blind, TransactionCall.get(Isolation.READ_COMMITTED, 40))));
        add("transactions", tree, 4, 2, each(List.of(blind, blind, glance)));
        add("transactions", tree, 4, 2, each(List.of(blind, glance, glance)));
    }

    private static List<Call> uses(Start tree) {
        return List.of(
                new SnapshotCall.Read(Walk.ITERATOR),
                new SnapshotCall.Read(Walk.FOR_EACH),
                new SnapshotCall.Read(Walk.VIEW),
                new SnapshotCall.Lookup(SnapshotCall.SHARED, tree.key()),
                new Call.ScanAt(0),
                FOR_EACH,
                CLOSE);
    }

    /** Three threads with a call each. The shortest calls get the most preemptions. */
    private void triples() {
        // Here the writers get seats that the preparation has not used, and the reader sees all keys.
        for (Call read : List.of(FOR_EACH, FRESH)) {
            add("triples", Start.TWO_LEAVES, 4, 2, each(List.of(read, put(10, 1), put(40, 2))));
        }
        for (Start tree : List.of(Start.TWO_LEAVES, Start.of(PreparedTree.MERGE_RIGHT))) {
            List<Call> calls = List.of(
                    insert(tree.key() + 1, 1),
                    update(tree.siblingKey(), 2),
                    new Call.Get(tree.key()),
                    new Call.SnapshotGet(tree.key()));
            for (List<Call> triple : combinations(calls, 3)) {
                boolean small = tree.equals(Start.TWO_LEAVES);
                if (triple.get(0) instanceof Call.Write && (small || triple.get(1) instanceof Call.Write)) {
                    add("triples", tree, 4, small ? 3 : 1, each(triple));
                    if (small) {
                        add(
                                "triples",
                                tree,
                                FEW,
                                triple.stream()
                                                        .filter(Call.Write.class::isInstance)
                                                        .count()
                                                == 1
                                        ? 3
                                        : 2,
                                each(triple));
                    }
                }
            }
        }
    }

    /**
     * The live map's compound writes against each other and against its reads, and its reads against the reuse of
     * nodes.
     */
    private void live() {
        for (Start tree : Start.live()) {
            List<Call> writes = List.copyOf(LiveCall.writes(tree.key()));
            for (List<Call> pair : combinations(concat(writes, List.copyOf(LiveCall.reads())), 2)) {
                if (pair.get(0).writes()) {
                    add("live", tree, 2, 2, each(pair));
                }
            }
            for (Call read : LiveCall.reads()) {
                add("live", tree, FEW, 2, List.of(List.of(writes.get(0), read), writes.subList(5, 6)));
                add("live", tree, 2, 2, List.of(Collections.nCopies(4, writes.get(0)), List.of(read)));
            }
        }
    }

    /** A row moves over a fence while another thread navigates across it, and a leaf splits or is reused under an iterator. */
    private void navigation() {
        Start tree = Start.TWO_LEAVES;
        Start moved = tree.then("-moved", List.of(put(25, 25), delete(30)));
        for (Call read : LiveCall.crossings()) {
            add("live", tree, 2, 2, List.of(List.of(LiveCall.put(25), LiveCall.remove(30)), List.of(read)));
            add("live", moved, 2, 2, List.of(List.of(LiveCall.put(30), LiveCall.remove(25)), List.of(read)));
        }
        List<Call> writes =
                List.of(LiveCall.put(60), LiveCall.put(60), LiveCall.remove(50), LiveCall.put(10), LiveCall.put(10));
        for (Start start : List.of(tree, Start.BOTH_FULL)) {
            add("live", start, 2, 2, List.of(writes, List.of(LiveCall.promptIterator())));
        }
        add("live", tree, 2, 3, List.of(LiveCall.recycling(), List.of(LiveCall.promptIterator())));
        add("live", Start.BOTH_FULL, 2, 2, List.of(List.of(LiveCall.remove(50)), List.of(LiveCall.promptIterator())));
    }

    /** All five writes on the same key, where the order decides which of them apply, and the compound ones in a row. */
    private void rivals() {
        Start tree = Start.ONE_LEAF;
        add(
                "rivals",
                tree,
                2,
                2,
                List.of(List.of(insert(15, 1), new Call.Get(15)), List.of(insert(15, 2), delete(15))));
        add(
                "rivals",
                tree,
                2,
                2,
                List.of(List.of(replace(10, 10, 1), new Call.Get(10)), List.of(replace(10, 10, 2), put(10, 3))));
        add("rivals", tree, 2, 2, List.of(List.of(delete(10), insert(10, 1)), List.of(update(10, 2), delete(10))));
        add(
                "rivals",
                tree,
                2,
                2,
                Collections.nCopies(2, List.copyOf(LiveCall.writes(10).subList(2, 5))));
        Call count = LiveCall.write("computeIfPresent(10)", map -> map.computeIfPresent(10, (key, old) -> old + 1));
        add("rivals", tree, 2, 2, each(List.of(count, count)));
    }

    /** A slow writer, beside one that shares no latch with it and then takes snapshots. */
    private void visibility() {
        List<Call> slow = List.of(put(10, 1));
        add("visibility", Start.TWO_LEAVES, 2, 2, List.of(slow, List.of(put(40, 2), new Call.SnapshotGet(10), SCAN)));
        add("visibility", Start.TWO_LEAVES, 2, 2, List.of(slow, List.of(put(40, 2), FRESH)));
        add("visibility", Start.TWO_LEAVES, FEW, 2, List.of(slow, List.of(put(40, 2), SCAN)));
    }

    /**
     * Readers overtake a write to a leaf, each reorganization and a new root: once, twice in a row, and two at a time. The
     * snapshot that stays open is scanned last, when all that it does not keep has been freed.
     */
    private void overtaking() {
        Call open = new SnapshotCall.Open(SnapshotCall.SHARED);
        for (Start start : concat(List.of(Start.TWO_LEAVES), Start.reorganizing())) {
            Start tree = start.only();
            List<Call> write = List.of(insert(tree.key() + 1, 1));
            add("overtaking", tree, 2, 2, List.of(write, List.of(open)));
            add("overtaking", tree, 2, 3, List.of(write, List.of(RAISE, open)));
            add("overtaking", tree, 4, 2, List.of(write, List.of(RAISE), List.of(open)));
        }
        // A snapshot may get the version that another, or a survey, has made visible meanwhile.
        for (Call raise : List.of(RAISE, new Call.Survey())) {
            add("overtaking", Start.TWO_LEAVES, 4, 3, each(List.of(insert(11, 1), raise, new Call.SnapshotGet(11))));
        }
    }

    /** A writer stands still, for thousands of rounds of whoever waits for it. */
    private void stalls() {
        for (Start tree :
                List.of(Start.TWO_LEAVES, Start.live().get(2), Start.live().get(3))) {
            add("stalls", tree, 2, 1, each(List.of(put(tree.key(), 1), put(tree.key(), 2))));
        }
    }

    private void add(String group, Start tree, int seats, int deviations, List<List<Call>> threads) {
        String calls = threads.stream()
                .map(thread -> thread.stream().map(Scenarios::word).collect(Collectors.joining(",")))
                .collect(Collectors.joining("+"));
        String name = String.join("/", group, tree.name(), seats == FEW ? "few-seats" : "many-seats", calls);
        all.add(new Scenario(name, Setup.plain(tree.retention(), seats), tree.calls(), threads, deviations));
    }

    /** A call as one word, which a shell leaves alone. */
    private static String word(Call call) {
        if (call instanceof Call.Write write) {
            return write.kind().name().toLowerCase(Locale.ROOT) + "-" + write.key();
        } else if (call instanceof Call.ScanAt at) {
            return at.ahead() == 0 ? "at-start" : at.ahead() > 0 ? "at-next" : "at-earlier";
        } else if (call instanceof Call.HoldAtStart) {
            return "hold";
        }
        return call.toString()
                .replaceFirst("^asMap..", "")
                .replaceFirst("^\\W", "")
                .replaceAll("\\W+", "-")
                .replaceFirst("-$", "");
    }
}
