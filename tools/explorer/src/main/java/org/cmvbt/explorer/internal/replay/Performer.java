package org.cmvbt.explorer.internal.replay;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.WriteResult;
import org.cmvbt.explorer.internal.frame.Frame;
import org.cmvbt.explorer.internal.frame.Frame.Verdict;
import org.cmvbt.explorer.internal.replay.SceneHistory.Opened;
import org.cmvbt.explorer.internal.scene.TreeCall;
import org.cmvbt.explorer.internal.scene.TreeCall.Moment;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.inspect.Stepper.Event;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.jspecify.annotations.Nullable;

/** Calls the tree, enters each result in the {@link SceneHistory}, and puts it into words. */
final class Performer {
    private final Tree<String, String> tree;
    private final Stage stage;
    private final SceneHistory ledger;

    /** Concurrent, because all threads run at once when the scene ends. */
    private final Map<String, Opened> snapshots = new ConcurrentSkipListMap<>();

    /** Set once a call has thrown what it should not, after which the tree is not to be used. */
    @Nullable
    Verdict crash;

    /** Set by a {@code cost}. */
    Frame.@Nullable Cost cost;

    Performer(Tree<String, String> tree, SceneHistory ledger, Stage stage) {
        this.tree = tree;
        this.ledger = ledger;
        this.stage = stage;
    }

    /** The names that the script has given to the open snapshots of a version. */
    List<String> snapshotsAt(long version) {
        return snapshots.entrySet().stream()
                .filter(entry -> entry.getValue().version() == version)
                .map(Map.Entry::getKey)
                .toList();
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
            crash = new Verdict(Verdict.CRASH, "A call has no answer at all: it " + how);
            return new CallResult(how, "crashed");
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
            return read(scan.moment(), it -> CallResult.rows(rows(it, scan), when(it)));
        }
        if (operation instanceof TreeCall.Cost counted) {
            return read(counted.scan().moment(), it -> cost(it, counted.scan()));
        }
        if (operation instanceof TreeCall.Open open) {
            Opened opened = open(open.moment());
            snapshots.put(open.name(), opened);
            return new CallResult(
                    "opens the snapshot " + open.name() + when(opened) + ".", "version " + opened.version());
        }
        String name = ((TreeCall.Close) operation).name();
        Opened closing = named(name);
        snapshots.remove(name);
        closing.snapshot().close();
        return new CallResult("closes the snapshot " + name + ".", "");
    }

    private CallResult write(TreeCall.Write write) {
        String key = write.key();
        long start = ledger.now();
        WriteResult<String> result = write.kind().applyTo(tree, key, null, write.value());
        ledger.wrote(write.kind(), key, write.value(), start, result);
        if (!result.applied()) {
            String state = result.previous() == null ? "absent" : "present";
            return new CallResult("is rejected, since " + key + " is " + state + ", and writes nothing.", "rejected");
        }
        String entry = write.kind() == Kind.DELETE ? "a tombstone for " + key : key + " = " + write.value();
        return new CallResult("has written " + entry + " at version " + result.version() + ".", "");
    }

    private CallResult get(String key) {
        long start = ledger.now();
        String value = tree.get(key);
        ledger.got(key, value, start);
        return CallResult.found(key, value, "");
    }

    private CallResult get(Opened opened, String key) {
        String value = opened.snapshot().get(key);
        ledger.got(opened, key, value);
        return CallResult.found(key, value, when(opened));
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

    private Opened open(Moment moment) {
        long start = ledger.now();
        if (moment instanceof TreeCall.AtVersion at) {
            return ledger.opened(Source.AT, start, tree.snapshotAt(at.version()));
        }
        return moment instanceof TreeCall.Fresh
                ? ledger.opened(Source.FRESH, start, tree.freshSnapshot())
                : ledger.opened(Source.LATEST, start, tree.snapshot());
    }

    private Opened named(String name) {
        Opened opened = snapshots.get(name);
        if (opened == null) {
            throw new IllegalStateException("the snapshot " + name + " is not open");
        }
        return opened;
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
        long version = opened.version();
        List<Long> inChains = ledger.readInChains(scan.from(), scan.to(), version);
        cost = new Frame.Cost(version, entries, inChains);
        return new CallResult(
                "finds %s%s by reading %s in %s. With version chains it would read %s."
                        .formatted(
                                counted(rows, "row", "rows"),
                                when(opened),
                                counted(entries, "entry", "entries"),
                                counted(leaves.size(), "leaf", "leaves"),
                                counted(inChains.size(), "entry", "entries")),
                "");
    }

    private List<Map.Entry<String, String>> rows(Opened opened, TreeCall.Scan scan) {
        List<Map.Entry<String, String>> rows = rows(opened.snapshot().scan(scan.from(), scan.to()));
        ledger.scanned(opened, scan.from(), scan.to(), rows);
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

    private static String when(Opened opened) {
        return " at version " + opened.version();
    }

    private static String counted(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
