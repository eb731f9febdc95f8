package org.cmvbt.internal.lincheck;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.cmvbt.Snapshot;
import org.cmvbt.WriteResult;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.inspect.Invariants;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.Judge;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.model.internal.history.Rows;
import org.jspecify.annotations.Nullable;

/**
 * One run of a scenario: a tree and the history of what was done to it. Only {@link #begin} and {@link #scan} let the
 * model checker switch threads, so a call's recorded times are as tight as they can be.
 *
 * <p>Those two leave all work on lists to other methods. Lincheck would otherwise instrument {@code ArrayList}, which it
 * uses itself at every step, and run at half the speed.
 */
public final class Run {
    final Scenario scenario;
    final Trace trace;
    final Tree<Integer, Integer> tree;

    private final AtomicLong time = new AtomicLong();
    private final Queue<Operation<Integer, Integer>> operations = new ConcurrentLinkedQueue<>();
    private final long preparedVersion;

    private @Nullable Snapshot<Integer, Integer> held;
    private volatile boolean holding;

    /** Builds the scenario's prepared tree. */
    Run(Scenario scenario, Mode mode) {
        this.scenario = scenario;
        trace = new Trace(scenario.seats(), mode);
        tree = new Tree<>(Comparator.naturalOrder(), Capacity.MIN, scenario.retention(), trace);
        for (Call call : scenario.preparation()) {
            call.perform(this);
        }
        preparedVersion = lastVersion();
        trace.start();
    }

    private long lastVersion() {
        long last = 0;
        for (Operation<Integer, Integer> operation : operations) {
            if (operation instanceof Operation.Write<Integer, Integer> write) {
                last = Math.max(last, write.version());
            }
        }
        return last;
    }

    long preparedVersion() {
        return preparedVersion;
    }

    long begin() {
        return time.incrementAndGet();
    }

    long end() {
        return time.incrementAndGet();
    }

    List<Object> performUnwatched(List<Call> calls) {
        return calls.stream().map(call -> call.perform(this)).toList();
    }

    void wrote(Call.Write call, long start, WriteResult<Integer> result) {
        operations.add(
                new Operation.Write<>(call.kind(), call.key(), call.expected(), call.value(), start, end(), result));
    }

    void got(int key, long start, @Nullable Integer value) {
        operations.add(new Operation.Get<>(key, start, end(), value));
    }

    void gotFromSnapshot(int key, long start, long end, long version, @Nullable Integer value) {
        List<Map.Entry<Integer, Integer>> rows = value == null ? List.of() : List.of(Map.entry(key, value));
        operations.add(new Operation.Scan<>(Source.LATEST, version, key, key + 1, start, end, new Rows.Listed<>(rows)));
    }

    /** Records a snapshot's version, as a scan of an empty range, and closes it. */
    void glanced(long start, Snapshot<Integer, Integer> snapshot) {
        try (snapshot) {
            Rows<Integer, Integer> none = new Rows.Listed<>(List.of());
            operations.add(new Operation.Scan<>(Source.LATEST, snapshot.version(), 0, 0, start, end(), none));
        }
    }

    /** Reads and records all rows of a snapshot that was taken between the given times. */
    void scan(Source source, long start, long end, Snapshot<Integer, Integer> snapshot) {
        long version = snapshot.version();
        List<Map.Entry<Integer, Integer>> rows = noRows();
        readRows(snapshot.scan(null, null), rows);
        scanned(source, version, start, end, rows);
    }

    /** Recursive, because Lincheck would take a loop over a dozen rows for a thread that waits. */
    private void readRows(Iterator<Map.Entry<Integer, Integer>> scan, List<Map.Entry<Integer, Integer>> rows) {
        if (scan.hasNext()) {
            addRow(rows, scan.next());
            readRows(scan, rows);
        }
    }

    private List<Map.Entry<Integer, Integer>> noRows() {
        return new ArrayList<>();
    }

    private void addRow(List<Map.Entry<Integer, Integer>> rows, Map.Entry<Integer, Integer> row) {
        rows.add(row);
    }

    private void scanned(Source source, long version, long start, long end, List<Map.Entry<Integer, Integer>> rows) {
        operations.add(new Operation.Scan<>(source, version, null, null, start, end, new Rows.Listed<>(rows)));
    }

    void hold(Snapshot<Integer, Integer> snapshot) {
        held = snapshot;
        holding = true;
    }

    Snapshot<Integer, Integer> held() {
        return requireNonNull(held, "the preparation opened no snapshot");
    }

    boolean isHolding() {
        return holding;
    }

    Snapshot<Integer, Integer> letGo() {
        holding = false;
        return held();
    }

    /** Once all threads have finished, reads the final state and throws if any rule or invariant is broken. */
    void judge() {
        if (holding) {
            Call.Shared.SCAN.perform(this);
        }
        new Call.Scan(Source.LATEST).perform(this);
        History<Integer, Integer> history = History.of(List.copyOf(operations));
        Judge.judge(history).ifPresent(violation -> {
            throw new AssertionError(violation + " " + violation.operations());
        });
        List<String> broken = Invariants.check(tree.picture());
        if (!broken.isEmpty()) {
            throw new AssertionError(String.join("; ", broken));
        }
    }
}
