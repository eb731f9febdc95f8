package org.cmvbt.scenarios.internal;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentNavigableMap;
import org.cmvbt.Isolation;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;
import org.cmvbt.WriteResult;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.Judge;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.model.internal.history.Rows;
import org.cmvbt.scenarios.internal.TransactionHistory.Moment;
import org.jspecify.annotations.Nullable;

/**
 * One run of a scenario: a tree and the history of what was done to it.
 *
 * <p>Lincheck switches threads only in {@link #begin}, {@link #scan} and {@link #readRows}, so a call's recorded times are
 * as tight as they can be. Those leave all work on lists to other methods. It would otherwise instrument {@code
 * ArrayList}, which it uses itself at every step, and run at half the speed.
 */
public final class Run {
    public final MultiversionMap<Integer, Integer> map;
    final ConcurrentNavigableMap<Integer, Integer> liveMap;
    final Specimen specimen;

    private final Retention retention;
    private final Clock clock;
    private final Queue<Operation<Integer, Integer>> operations = new ConcurrentLinkedQueue<>();
    private final Queue<LiveHistory.Made> liveCalls = new ConcurrentLinkedQueue<>();
    private final Queue<Moment> moments = new ConcurrentLinkedQueue<>();
    private final long preparedVersion;
    private @Nullable TransactionalMap<Integer, Integer> transactions;

    /** Whether the tree has counted just the writes that are in the history. */
    private volatile boolean writesAreCounted = true;

    @Nullable
    Snapshot<Integer, Integer> bystander;

    private @Nullable Snapshot<Integer, Integer> held;
    private long heldVersion;
    private @Nullable NavigableMap<Integer, Integer> heldMap;

    /** The tickets of the calls that close the held snapshot. */
    private final Queue<Long> closings = new ConcurrentLinkedQueue<>();

    /** Makes the preparation's calls on an empty tree. */
    public Run(Specimen specimen, Retention retention, Clock clock, List<Call> preparation) {
        this.specimen = specimen;
        this.map = specimen.map();
        this.liveMap = specimen.liveMap();
        this.retention = retention;
        this.clock = clock;
        for (Call call : preparation) {
            call.perform(this);
        }
        preparedVersion = lastVersion();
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

    public long preparedVersion() {
        return preparedVersion;
    }

    /** Returns the ticket that the other methods take for the start of a call. */
    public long begin() {
        return clock.begin();
    }

    public long end() {
        return clock.end();
    }

    public List<Object> performUnwatched(List<Call> calls) {
        return calls.stream().map(call -> call.perform(this)).toList();
    }

    void wrote(Call.Write call, long start, WriteResult<Integer> result) {
        long end = end();
        operations.add(new Operation.Write<>(
                call.kind(), call.key(), call.expected(), call.value(), clock.startOf(start), end, result));
    }

    /** Records a call that may have had versions in flight and changed no row, as a delete of a key that is never there. */
    void wroteNothing(long start) {
        wrote(Call.delete(-1), start, new WriteResult<>(false, 0, null));
        writesAreCounted = false;
    }

    void beginTransactions() {
        transactions = specimen.transactions();
    }

    TransactionalMap<Integer, Integer> transactions() {
        return requireNonNull(transactions, "the preparation did not hand the tree over");
    }

    void transacted(TransactionCall call, long start, long read, Object result, long committing, boolean committed) {
        long end = end();
        Moment reading = new Moment(call, null, clock.startOf(start), read, result);
        moments.add(reading);
        moments.add(new Moment(call, reading, clock.startOf(committing), end, committed));
    }

    void called(LiveCall call, long start, @Nullable Object result) {
        long end = end();
        liveCalls.add(new LiveHistory.Made(call, clock.startOf(start), end, result));
    }

    void got(int key, long start, @Nullable Integer value) {
        long end = end();
        operations.add(new Operation.Get<>(key, clock.startOf(start), end, value));
    }

    void gotFromSnapshot(Source source, int key, long start, long end, long version, @Nullable Integer value) {
        List<Map.Entry<Integer, Integer>> rows = value == null ? List.of() : List.of(Map.entry(key, value));
        operations.add(new Operation.Scan<>(
                source, version, key, key + 1, clock.startOf(start), end, new Rows.Listed<>(rows)));
    }

    /** Records a snapshot's version, as a scan of an empty range, and closes it. */
    void sawVersion(long start, Snapshot<Integer, Integer> snapshot) {
        try (snapshot) {
            long end = end();
            Rows<Integer, Integer> none = new Rows.Listed<>(List.of());
            operations.add(
                    new Operation.Scan<>(Source.FRESH, snapshot.version(), 0, 0, clock.startOf(start), end, none));
        }
    }

    /** Reads and records all rows of a snapshot that was taken between the given times. */
    public List<Map.Entry<Integer, Integer>> scan(
            Source source, long start, long end, Snapshot<Integer, Integer> snapshot, Walk walk) {
        long version = snapshot.version();
        List<Map.Entry<Integer, Integer>> rows = noRows();
        if (walk == Walk.ITERATOR) {
            readRows(snapshot.scan(null, null), rows);
        } else {
            snapshot.forEach((key, value) -> addRow(rows, new SimpleImmutableEntry<>(key, value)));
        }
        if (walk == Walk.VIEW) {
            compare(snapshot.equals(held) ? requireNonNull(heldMap) : snapshot.asMap(), rows);
        }
        scanned(source, version, start, end, rows);
        return rows;
    }

    /** Recursive, because Lincheck would take a loop over a dozen rows for a thread that waits. */
    private void readRows(Iterator<Map.Entry<Integer, Integer>> scan, List<Map.Entry<Integer, Integer>> rows) {
        if (scan.hasNext()) {
            addRow(rows, scan.next());
            readRows(scan, rows);
        }
    }

    private static void compare(NavigableMap<Integer, Integer> view, List<Map.Entry<Integer, Integer>> rows) {
        int size = view.size();
        Map.Entry<Integer, Integer> last = view.lastEntry();
        if (size != rows.size() || !Objects.equals(last, size == 0 ? null : rows.get(size - 1))) {
            throw new AssertionError(
                    "scan-content: a snapshot has the rows %s, but its map the size %d and the last row %s"
                            .formatted(rows, size, last));
        }
    }

    private List<Map.Entry<Integer, Integer>> noRows() {
        return new ArrayList<>();
    }

    private void addRow(List<Map.Entry<Integer, Integer>> rows, Map.Entry<Integer, Integer> row) {
        rows.add(row);
    }

    private void scanned(Source source, long version, long start, long end, List<Map.Entry<Integer, Integer>> rows) {
        operations.add(
                new Operation.Scan<>(source, version, null, null, clock.startOf(start), end, new Rows.Listed<>(rows)));
    }

    void hold(Snapshot<Integer, Integer> snapshot) {
        heldMap = snapshot.asMap();
        heldVersion = snapshot.version();
        held = snapshot;
        closings.clear();
    }

    Snapshot<Integer, Integer> held() {
        return requireNonNull(held, "the preparation opened no snapshot");
    }

    /** Whether a snapshot is held, and no one has begun to close it by now. */
    boolean isHolding() {
        long now = end();
        return held != null && closings.stream().allMatch(ticket -> clock.startOf(ticket) > now);
    }

    long heldVersion() {
        return heldVersion;
    }

    boolean mustKeep(long version) {
        return switch (retention) {
            case ALL_VERSIONS -> true;
            case OPEN_SNAPSHOTS -> isHolding() && version >= heldVersion;
            case OPEN_SNAPSHOTS_ONLY -> isHolding() && version == heldVersion;
        };
    }

    Snapshot<Integer, Integer> letGo(long start) {
        closings.add(start);
        return held();
    }

    /** Once all threads have finished, reads the final state and throws if any rule or invariant is broken. */
    public void judge() {
        if (transactions != null) {
            judgeTransactions();
            return;
        }
        if ((isHolding() || bystander != null)
                && specimen.stats().oldestOpenSnapshot().isEmpty()) {
            throw new AssertionError("reclamation: a snapshot is still open, but no longer in the registry");
        }
        if (retention == Retention.OPEN_SNAPSHOTS_ONLY) {
            judgeWhatIsKept();
        }
        if (isHolding()) {
            new Call.ScanShared(Walk.ITERATOR).perform(this);
            held().close();
        }
        if (bystander != null) {
            bystander.close();
        }
        // The last scan raises the visible version, which could hide a fault from the audit.
        List<String> amiss = audit();
        if (liveCalls.isEmpty()) {
            new Call.Scan(Source.LATEST, Walk.ITERATOR).perform(this);
            Judge.judge(History.of(List.copyOf(operations))).ifPresent(violation -> {
                throw new AssertionError(violation);
            });
        } else {
            judgeLiveCalls();
        }
        if (!amiss.isEmpty()) {
            throw new AssertionError(String.join("; ", amiss));
        }
    }

    private void judgeWhatIsKept() {
        writesAreCounted = false;
        List<Long> hoarded = specimen.hoardedNodes();
        if (!hoarded.isEmpty()) {
            throw new AssertionError(
                    "reclamation: no one needs " + hoarded + ", but even compact() leaves them buried");
        }
    }

    private void judgeTransactions() {
        try (Transaction<Integer, Integer> last = transactions().begin(Isolation.SNAPSHOT)) {
            new TransactionHistory(preparedRows(), List.copyOf(moments), TransactionCall.rows(last)).judge();
        }
        // The newest commit's snapshot stays open.
        List<String> amiss = specimen.audit(OptionalLong.empty(), 0, 1);
        if (!amiss.isEmpty()) {
            throw new AssertionError(String.join("; ", amiss));
        }
    }

    private NavigableMap<Integer, Integer> preparedRows() {
        NavigableMap<Integer, Integer> prepared = new TreeMap<>();
        for (Operation<Integer, Integer> operation : operations) {
            if (operation instanceof Operation.Write<Integer, Integer> write && write.applied()) {
                prepared.compute(write.key(), (key, old) -> write.value());
            }
        }
        return prepared;
    }

    private void judgeLiveCalls() {
        NavigableMap<Integer, Integer> left = new TreeMap<>();
        try (Snapshot<Integer, Integer> snapshot = map.snapshot()) {
            snapshot.forEach(left::put);
        }
        new LiveHistory(preparedRows(), List.copyOf(liveCalls), left).judge();
        if (liveMap.size() != left.size()) {
            throw new AssertionError("live map: its size is " + liveMap.size() + ", but its rows are " + left);
        }
    }

    private List<String> audit() {
        long writes = 0;
        int keys = 0;
        long newestSnapshot = 0;
        for (Operation<Integer, Integer> operation : operations) {
            if (operation instanceof Operation.Scan<Integer, Integer> scan) {
                newestSnapshot = Math.max(newestSnapshot, scan.version());
            }
            if (operation instanceof Operation.Write<Integer, Integer> write) {
                writes++;
                keys += !write.applied() ? 0 : (write.value() == null ? 0 : 1) - (write.previous() == null ? 0 : 1);
            }
        }
        if (liveCalls.isEmpty() && liveMap.size() != keys) {
            return List.of("live map: its size is " + liveMap.size() + ", but the writes have left " + keys + " keys");
        }
        return specimen.audit(
                writesAreCounted && liveCalls.isEmpty() ? OptionalLong.of(writes) : OptionalLong.empty(),
                newestSnapshot,
                0);
    }
}
