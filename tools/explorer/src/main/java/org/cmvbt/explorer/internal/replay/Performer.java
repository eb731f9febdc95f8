package org.cmvbt.explorer.internal.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.WriteResult;
import org.cmvbt.explorer.internal.frame.Frame;
import org.cmvbt.explorer.internal.frame.Frame.SnapshotView;
import org.cmvbt.explorer.internal.frame.Frame.Verdict;
import org.cmvbt.explorer.internal.frame.Phrase;
import org.cmvbt.explorer.internal.scene.Script;
import org.cmvbt.explorer.internal.scene.TreeCall;
import org.cmvbt.explorer.internal.scene.TreeCall.Moment;
import org.cmvbt.formats.internal.workload.TextOperation;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Stepper.Event;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.Judge;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.cmvbt.model.internal.history.Rows;
import org.jspecify.annotations.Nullable;

/** Calls the tree, puts each result into words, and keeps a history for the judge that {@code ./cmvbt check} uses. */
final class Performer {
    /** A snapshot, and the call that opened it. A closed one no longer tells its version. */
    private record Opened(Snapshot<String, String> snapshot, long version, Source source, long start, long end) {
        String when() {
            return " at version " + version;
        }

        Operation<String, String> showed(
                @Nullable String from, @Nullable String to, List<Map.Entry<String, String>> rows) {
            return new Operation.Scan<>(source, version, from, to, start, end, new Rows.Listed<>(rows));
        }
    }

    private final Tree<String, String> tree;
    private final Stage stage;
    private final Comparator<String> keyOrder;
    private final NavigableSet<String> writtenKeys;

    /** The completed calls. Their times are a count. */
    private final List<Operation<String, String>> history = new ArrayList<>();

    private long time;

    /** Concurrent, because all threads run at once when the scene ends. */
    private final Map<String, Opened> snapshots = new ConcurrentSkipListMap<>();

    /** Set once a call has thrown what it should not, after which the tree is not to be used. */
    @Nullable
    Verdict crash;

    /** Set by a {@code cost}. */
    Frame.@Nullable Cost cost;

    /** Set by a {@code changes}. */
    @Nullable
    Comparison comparison;

    Performer(Tree<String, String> tree, Stage stage, Script script) {
        this.tree = tree;
        this.stage = stage;
        keyOrder = script.keyOrder();
        writtenKeys = new TreeSet<>(keyOrder);
        writtenKeys.addAll(script.writtenKeys());
    }

    /** The tree's registry, with the script's names where it has them. */
    List<SnapshotView> snapshots(Picture<?, ?> picture) {
        List<SnapshotView> views = new ArrayList<>();
        picture.openSnapshots().forEach((version, count) -> {
            Iterator<String> names = snapshots.entrySet().stream()
                    .filter(entry -> entry.getValue().version() == version)
                    .map(Map.Entry::getKey)
                    .iterator();
            for (int i = 0; i < count; i++) {
                views.add(new SnapshotView(names.hasNext() ? names.next() : "", version));
            }
        });
        return views;
    }

    /** The version of the snapshot that a query names, if it names one that is open. */
    Optional<Long> versionOf(Moment moment) {
        return moment instanceof TreeCall.InSnapshot held
                ? Optional.ofNullable(snapshots.get(held.name())).map(Opened::version)
                : Optional.empty();
    }

    /** Only for when no call is in progress, since a read may have seen a write that has not returned. */
    Verdict verdict() {
        return Judge.judge(new History<>(history, keyOrder, TextOperation::scalar))
                .map(violation ->
                        new Verdict(violation.rule().id(), violation.rule().promise(), violation.explanation()))
                .orElse(new Verdict(null, null, "Every call got an answer that the tree's promises allow."));
    }

    CallResult perform(TreeCall operation) {
        return guarded(() -> call(operation));
    }

    /** Makes an outcome of whatever a call throws. */
    CallResult guarded(Supplier<CallResult> call) {
        Fuel.refill();
        try {
            return call.get();
        } catch (VersionReclaimedException | IllegalArgumentException | IllegalStateException refusal) {
            return CallResult.refused(refusal);
        } catch (Stage.CalledOff calledOff) {
            throw calledOff;
        } catch (RuntimeException | AssertionError | StackOverflowError failure) {
            String how = failure instanceof Fuel.EndlessLoop
                    ? "is caught in an endless loop."
                    : "crashes with " + failure.getClass().getSimpleName() + ".";
            crash = new Verdict(Verdict.CRASH, "Every call returns.", "A call has no answer at all: it " + how);
            return CallResult.failed(Phrase.of(how), "crashed");
        }
    }

    private CallResult call(TreeCall operation) {
        if (operation instanceof TreeCall.Write write) {
            return write(write);
        }
        if (operation instanceof TreeCall.Get get) {
            return get.moment() instanceof TreeCall.Latest
                    ? get(get.key())
                    : read(get.moment(), it -> get(it, get.key()));
        }
        if (operation instanceof TreeCall.Scan scan) {
            return read(scan.moment(), it -> CallResult.rows(rows(it, scan), it.when()));
        }
        if (operation instanceof TreeCall.Cost counted) {
            return read(counted.scan().moment(), it -> cost(it, counted.scan()));
        }
        if (operation instanceof TreeCall.Compare compare) {
            return read(
                    compare.since(), older -> read(compare.moment(), newer -> compare(older, newer, compare.scan())));
        }
        if (operation instanceof TreeCall.Open open) {
            return open(open.name(), open(open.moment()));
        }
        String name = ((TreeCall.Close) operation).name();
        Opened closing = named(name);
        snapshots.remove(name);
        closing.snapshot().close();
        return CallResult.done(Phrase.of("closes the snapshot ").data(name).words("."));
    }

    private CallResult open(String name, Opened opened) {
        Phrase snapshot = Phrase.of("the snapshot ").data(name);
        if (snapshots.putIfAbsent(name, opened) != null) {
            opened.snapshot().close();
            return CallResult.refused(snapshot.words(" is already open"));
        }
        return CallResult.done(
                Phrase.of("opens ").and(snapshot).words(opened.when() + "."), "version " + opened.version());
    }

    private CallResult write(TreeCall.Write write) {
        String key = write.key();
        String value = write.kind() == Kind.DELETE ? null : write.value();
        long start = ++time;
        WriteResult<String> result = write.kind().applyTo(tree, key, null, write.value());
        history.add(new Operation.Write<>(write.kind(), key, null, value, start, ++time, result));
        if (!result.applied()) {
            String state = result.previous() == null ? "absent" : "present";
            return CallResult.done(
                    Phrase.of("is rejected, since ").data(key).words(" is " + state + ", and writes nothing."),
                    "rejected");
        }
        Phrase entry = value == null ? Phrase.of("a tombstone for ").data(key) : Phrase.EMPTY.data(key + " = " + value);
        return CallResult.done(Phrase.of("has written ").and(entry).words(" at version " + result.version() + "."));
    }

    private CallResult get(String key) {
        long start = ++time;
        String value = tree.get(key);
        history.add(new Operation.Get<>(key, start, ++time, value));
        return CallResult.found(key, value, "");
    }

    /** The judge knows a snapshot's get as a scan of one key. */
    private CallResult get(Opened opened, String key) {
        String value = opened.snapshot().get(key);
        history.add(opened.showed(
                key, writtenKeys.higher(key), value == null ? List.of() : List.of(Map.entry(key, value))));
        return CallResult.found(key, value, opened.when());
    }

    private CallResult read(Moment moment, Function<Opened, CallResult> query) {
        if (moment instanceof TreeCall.InSnapshot held) {
            return query.apply(named(held.name()));
        }
        Opened opened = open(moment);
        try {
            return query.apply(opened);
        } finally {
            opened.snapshot().close();
        }
    }

    /** The judge holds every snapshot of the present to freshness, which this tree promises. */
    private Opened open(Moment moment) {
        long start = ++time;
        Snapshot<String, String> snapshot =
                moment instanceof TreeCall.AtVersion at ? tree.snapshotAt(at.version()) : tree.snapshot();
        Source source = moment instanceof TreeCall.AtVersion ? Source.AT : Source.FRESH;
        return new Opened(snapshot, snapshot.version(), source, start, ++time);
    }

    private Opened named(String name) {
        Opened opened = snapshots.get(name);
        if (opened == null) {
            throw new IllegalStateException("the snapshot " + name + " is not open");
        }
        return opened;
    }

    private CallResult compare(Opened older, Opened newer, TreeCall.Scan range) {
        if (older.version() > newer.version()) {
            return CallResult.refused(Phrase.of("version " + older.version() + " is later than " + newer.version()));
        }
        comparison = Comparison.of(older.snapshot(), newer.snapshot(), range);
        return comparison.result();
    }

    private CallResult cost(Opened opened, TreeCall.Scan scan) {
        int rows = rows(opened, scan).size();
        Picture<String, String> picture = tree.picture();
        List<Event> leaves = stage.mainSteps().stream()
                .filter(event -> event.step() == Step.READ_STATUS
                        && picture.node(event.subject()).level() == 0)
                .toList();
        int entries =
                leaves.stream().mapToInt(read -> Status.count(read.value())).sum();
        List<Long> inChains = readInChains(scan, opened.version());
        cost = new Frame.Cost(opened.version(), entries, inChains);
        return CallResult.done(Phrase.of("finds %s%s by reading %s in %s. With version chains it would read %s."
                .formatted(
                        counted(rows, "row", "rows"),
                        opened.when(),
                        counted(entries, "entry", "entries"),
                        counted(leaves.size(), "leaf", "leaves"),
                        counted(inChains.size(), "entry", "entries"))));
    }

    /** With a newest-first chain for each key, a scan reads every write after its version, and the next one if any. */
    private List<Long> readInChains(TreeCall.Scan scan, long version) {
        List<Long> read = new ArrayList<>();
        Map<String, Long> inForce = new HashMap<>();
        for (Operation<String, String> call : history) {
            if (call instanceof Operation.Write<String, String> write
                    && write.applied()
                    && (scan.from() == null || keyOrder.compare(scan.from(), write.key()) <= 0)
                    && (scan.to() == null || keyOrder.compare(write.key(), scan.to()) < 0)) {
                if (write.version() > version) {
                    read.add(write.version());
                } else {
                    inForce.merge(write.key(), write.version(), Math::max);
                }
            }
        }
        read.addAll(inForce.values());
        return read;
    }

    private List<Map.Entry<String, String>> rows(Opened opened, TreeCall.Scan scan) {
        List<Map.Entry<String, String>> rows = rows(opened.snapshot().scan(scan.from(), scan.to()));
        history.add(opened.showed(scan.from(), scan.to(), rows));
        return rows;
    }

    static List<Map.Entry<String, String>> rows(Iterator<Map.Entry<String, String>> scan) {
        List<Map.Entry<String, String>> rows = new ArrayList<>();
        while (scan.hasNext()) {
            Fuel.burn();
            Map.Entry<String, String> row = scan.next();
            rows.add(Map.entry(row.getKey(), row.getValue()));
        }
        return rows;
    }

    private static String counted(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
