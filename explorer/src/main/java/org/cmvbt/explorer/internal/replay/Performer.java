package org.cmvbt.explorer.internal.replay;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.WriteResult;
import org.cmvbt.explorer.internal.scene.Operation;
import org.cmvbt.explorer.internal.scene.Operation.Moment;
import org.cmvbt.internal.inspect.Stepper.Event;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.jspecify.annotations.Nullable;

/** Calls the tree, and puts each result into words that can follow the caller's name. */
final class Performer {
    private static final int MOST_ROWS_TOLD = 12;

    private record Applied(String key, long version) {}

    private final MultiversionMap<String, String> tree;
    private final Comparator<String> keyOrder;
    private final Stage stage;

    // Concurrent, because all threads run at once when the scene ends.
    private final Map<String, Snapshot<String, String>> snapshots = new ConcurrentSkipListMap<>();
    private final Queue<Applied> applied = new ConcurrentLinkedQueue<>();

    Performer(MultiversionMap<String, String> tree, Comparator<String> keyOrder, Stage stage) {
        this.tree = tree;
        this.keyOrder = keyOrder;
        this.stage = stage;
    }

    /** The open snapshots that the script has named. */
    Map<String, Snapshot<String, String>> snapshots() {
        return snapshots;
    }

    String perform(Operation operation) {
        try {
            return call(operation);
        } catch (VersionReclaimedException | IllegalArgumentException | IllegalStateException refusal) {
            return "is refused: " + refusal.getMessage() + ".";
        }
    }

    private String call(Operation operation) {
        if (operation instanceof Operation.Write write) {
            return write(write);
        }
        if (operation instanceof Operation.Get get) {
            return get.moment() instanceof Operation.Latest
                    ? found(get.key(), tree.get(get.key())) + "."
                    : read(
                            get.moment(),
                            it -> found(get.key(), it.get(get.key())) + " at version " + it.version() + ".");
        }
        if (operation instanceof Operation.Scan scan) {
            return read(scan.moment(), it -> "reads at version " + it.version() + ": " + listed(rows(it, scan)) + ".");
        }
        if (operation instanceof Operation.Cost cost) {
            return read(cost.scan().moment(), it -> cost(it, cost.scan()));
        }
        if (operation instanceof Operation.Open open) {
            Snapshot<String, String> snapshot = open(open.moment());
            snapshots.put(open.name(), snapshot);
            return "opens the snapshot " + open.name() + " at version " + snapshot.version() + ".";
        }
        String name = ((Operation.Close) operation).name();
        Snapshot<String, String> closing = named(name);
        snapshots.remove(name);
        closing.close();
        return "closes the snapshot " + name + ".";
    }

    private String write(Operation.Write write) {
        String key = write.key();
        WriteResult<String> result = switch (write.kind()) {
            case INSERT -> tree.insert(key, write.value());
            case UPDATE -> tree.update(key, write.value());
            case PUT -> tree.put(key, write.value());
            case DELETE -> tree.delete(key);
            case REPLACE -> throw new AssertionError("a script has no replace");
        };
        if (!result.applied()) {
            return "is rejected, since " + key + " is " + (result.previous() == null ? "absent" : "present")
                    + ", and writes nothing.";
        }
        applied.add(new Applied(key, result.version()));
        String entry = write.kind() == Kind.DELETE ? "a tombstone for " + key : key + " = " + write.value();
        return "has written " + entry + " at version " + result.version() + ".";
    }

    private String read(Moment moment, Function<Snapshot<String, String>, String> query) {
        if (moment instanceof Operation.InSnapshot held) {
            return query.apply(named(held.name()));
        }
        try (Snapshot<String, String> snapshot = open(moment)) {
            return query.apply(snapshot);
        }
    }

    private Snapshot<String, String> open(Moment moment) {
        if (moment instanceof Operation.AtVersion at) {
            return tree.snapshotAt(at.version());
        }
        return moment instanceof Operation.Fresh ? tree.freshSnapshot() : tree.snapshot();
    }

    private Snapshot<String, String> named(String name) {
        Snapshot<String, String> snapshot = snapshots.get(name);
        if (snapshot == null) {
            throw new IllegalStateException("the snapshot " + name + " is not open");
        }
        return snapshot;
    }

    private String cost(Snapshot<String, String> snapshot, Operation.Scan scan) {
        int rows = rows(snapshot, scan).size();
        List<Event> reads = stage.mainSteps().stream()
                .filter(event -> event.step() == Step.READ_STATUS)
                .toList();
        int entries =
                reads.stream().mapToInt(read -> Status.count(read.value())).sum();
        return "finds %s at version %s by reading %s with %s. Version chains would have to visit %s."
                .formatted(
                        counted(rows, "row", "rows"),
                        snapshot.version(),
                        counted(reads.size(), "node", "nodes"),
                        counted(entries, "entry", "entries"),
                        counted(chainVisits(scan, snapshot.version()), "record", "records"));
    }

    /** With a newest-first chain for each key, a scan visits every write after its version, and one more if any. */
    private int chainVisits(Operation.Scan scan, long version) {
        int newer = 0;
        Set<String> keysWithOlder = new HashSet<>();
        for (Applied write : applied) {
            boolean inRange = (scan.from() == null || keyOrder.compare(scan.from(), write.key()) <= 0)
                    && (scan.to() == null || keyOrder.compare(write.key(), scan.to()) < 0);
            if (inRange && write.version() > version) {
                newer++;
            } else if (inRange) {
                keysWithOlder.add(write.key());
            }
        }
        return newer + keysWithOlder.size();
    }

    private static List<String> rows(Snapshot<String, String> snapshot, Operation.Scan scan) {
        List<String> rows = new ArrayList<>();
        snapshot.scan(scan.from(), scan.to()).forEachRemaining(row -> rows.add(row.getKey() + "=" + row.getValue()));
        return rows;
    }

    private static String listed(List<String> rows) {
        if (rows.isEmpty()) {
            return "no rows";
        }
        String more = rows.size() > MOST_ROWS_TOLD ? " and " + (rows.size() - MOST_ROWS_TOLD) + " more" : "";
        return rows.stream().limit(MOST_ROWS_TOLD).collect(joining(", ")) + more;
    }

    private static String found(String key, @Nullable String value) {
        return value == null ? "finds " + key + " absent" : "finds " + key + " = " + value;
    }

    private static String counted(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
