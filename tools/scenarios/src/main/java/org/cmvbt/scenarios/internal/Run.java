package org.cmvbt.scenarios.internal;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cmvbt.Isolation;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;
import org.cmvbt.Write;
import org.cmvbt.WriteResult;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.Judge;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.model.internal.history.Operation.Write.Kind;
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
    public final MultiversionMap<Object, Integer> map;
    final ConcurrentNavigableMap<Object, Integer> liveMap;
    final Specimen specimen;
    final NumberedKeys keys;

    private final Retention retention;
    private final Clock clock;
    private final Queue<Operation<Integer, Integer>> operations = new ConcurrentLinkedQueue<>();
    private final Queue<LiveHistory.Made> liveCalls = new ConcurrentLinkedQueue<>();
    private final Queue<Difference> differences = new ConcurrentLinkedQueue<>();
    private final Queue<Difference> differencesOfTransactions = new ConcurrentLinkedQueue<>();
    private final Queue<Moment> moments = new ConcurrentLinkedQueue<>();
    private long preparedVersion;
    private final boolean isPrepared;
    private @Nullable TransactionalMap<Object, Integer> transactions;

    /** Whether the tree has counted just the writes that are in the history. */
    private volatile boolean writesAreCounted = true;

    /** When each call began that failed. Someone else may go on backing it out after it has ended. */
    private final Queue<Long> failures = new ConcurrentLinkedQueue<>();

    private final Map<Integer, Held> held = new ConcurrentSkipListMap<>();

    /** By slot, the transactions that have begun and have yet to do their work. */
    final Map<Integer, Runnable> unfinished = new ConcurrentSkipListMap<>();

    /** Makes the preparation's calls on an empty tree. */
    public Run(Specimen specimen, Setup setup, Clock clock, List<Call> preparation) {
        this.specimen = specimen;
        this.map = specimen.map();
        this.liveMap = specimen.liveMap();
        this.retention = setup.retention();
        this.keys = setup.keys();
        this.clock = clock;
        for (Call call : preparation) {
            call.perform(this);
        }
        isPrepared = true;
    }

    Object key(int number) {
        return keys.key(number);
    }

    /** That of the preparation's last write. */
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
        preparedVersion = isPrepared ? preparedVersion : Math.max(preparedVersion, result.version());
        operations.add(new Operation.Write<>(
                call.kind(), call.key(), call.expected(), call.value(), clock.startOf(start), end, result));
    }

    /** Records a call that may have had versions in flight and changed no row, as a delete of a key that is never there. */
    void wroteNothing(long start) {
        wrote(Call.delete(-1), start, new WriteResult<>(false, 0, null));
        writesAreCounted = false;
    }

    /** Records a call that began after the given time, and has thrown. */
    void failed(long start) {
        operations.add(new Operation.Write<>(Kind.DELETE, -1, null, null, start, end(), false, 0, null));
        failures.add(start);
        writesAreCounted = false;
    }

    Snapshot<Object, Integer> newestSnapshot() {
        return transactions == null ? map.snapshot() : transactions.snapshot();
    }

    void differed(long older, long newer, SnapshotCall.Since call, List<?> items, long start, long end) {
        Queue<Difference> kind = transactions == null ? differences : differencesOfTransactions;
        kind.add(new Difference(older, newer, call.span(), call.listsWrites(), items, clock.startOf(start), end));
    }

    boolean keepsVersionsBetween(long older, long newer) {
        return retention != Retention.OPEN_SNAPSHOTS_ONLY || newer <= older + 1;
    }

    /** The tree's, or once it has been handed over that of the transactions. Lincheck must see the caller run it. */
    Runnable compaction() {
        return transactions == null ? specimen::compact : transactions::compact;
    }

    void beginTransactions() {
        transactions = specimen.transactions();
    }

    TransactionalMap<Object, Integer> transactions() {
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
        liveCalls.add(new LiveHistory.Made(call, clock.startOf(start), end, keys.withNumbers(result)));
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
    void sawVersion(long start, Snapshot<Object, Integer> snapshot) {
        try (snapshot) {
            long end = end();
            scanned(Source.FRESH, snapshot.version(), new KeySpan(0, 0), start, end, List.of());
        }
    }

    void opened(int slot, long start, Snapshot<Object, Integer> snapshot) {
        long end = end();
        scanned(Source.FRESH, snapshot.version(), new KeySpan(0, 0), start, end, List.of());
        hold(slot, snapshot);
    }

    /** Reads and records rows of a snapshot that was taken between the given times. */
    public List<Map.Entry<Integer, Integer>> scan(
            Source source, long start, long end, Snapshot<Object, Integer> snapshot, Walk walk, KeySpan span) {
        long version = snapshot.version();
        List<Map.Entry<Integer, Integer>> rows = noRows();
        if (walk == Walk.BACKWARDS) {
            NavigableMap<Object, Integer> view = viewOf(snapshot, span);
            for (var row = view.lastEntry(); row != null; row = view.lowerEntry(row.getKey())) {
                addRow(rows, row);
            }
            Collections.reverse(rows);
        } else if (walk == Walk.ITERATOR || !span.equals(KeySpan.ALL)) {
            readRows(snapshot.scan(keys.bound(span.from()), keys.bound(span.to())), rows);
        } else {
            snapshot.forEach((key, value) -> addRow(rows, new SimpleImmutableEntry<>(key, value)));
        }
        if (walk == Walk.VIEW) {
            compare(viewOf(snapshot, span), rows);
        }
        scanned(source, version, span, start, end, rows);
        return rows;
    }

    /** Recursive, because Lincheck would take a loop over a dozen rows for a thread that waits. */
    private void readRows(Iterator<Map.Entry<Object, Integer>> scan, List<Map.Entry<Integer, Integer>> rows) {
        if (scan.hasNext()) {
            addRow(rows, scan.next());
            readRows(scan, rows);
        }
    }

    /** Threads that share a snapshot share its map too. */
    private NavigableMap<Object, Integer> viewOf(Snapshot<Object, Integer> snapshot, KeySpan span) {
        return span.of(
                held.values().stream()
                        .filter(one -> one.snapshot().equals(snapshot))
                        .findAny()
                        .map(Held::view)
                        .orElseGet(snapshot::asMap),
                keys);
    }

    private void compare(NavigableMap<Object, Integer> view, List<Map.Entry<Integer, Integer>> rows) {
        int size = view.size();
        Map.Entry<Object, Integer> last = view.lastEntry();
        if (size != rows.size()
                || !Objects.equals(keys.withNumbers(last), size == 0 ? null : rows.get(size - 1))
                || (last != null && !last.getValue().equals(view.get(last.getKey())))
                || view.size() != size) {
            throw new AssertionError(
                    "scan-content: a snapshot has the rows %s, but its map disagrees, with the size %d and the last row %s"
                            .formatted(rows, size, keys.withNumbers(last)));
        }
    }

    private void addRow(List<Map.Entry<Integer, Integer>> rows, Map.Entry<Object, Integer> row) {
        rows.add(keys.numbered(row));
    }

    private void scanned(
            Source source, long version, KeySpan span, long start, long end, List<Map.Entry<Integer, Integer>> rows) {
        operations.add(new Operation.Scan<>(
                source, version, span.from(), span.to(), clock.startOf(start), end, new Rows.Listed<>(rows)));
    }

    private List<Map.Entry<Integer, Integer>> noRows() {
        return new ArrayList<>();
    }

    void hold(int slot, Snapshot<Object, Integer> snapshot) {
        held.put(slot, new Held(snapshot, !isPrepared));
    }

    @Nullable
    Held held(int slot) {
        return held.get(slot);
    }

    Snapshot<Object, Integer> letGo(Held closing, long start) {
        closing.closings().add(start);
        return closing.snapshot();
    }

    /** Throws the refusal of a read, unless someone has begun to close one of its snapshots. */
    void requireClosed(IllegalStateException refusal, Held... read) {
        if (Stream.of(read).allMatch(one -> one.isOpen(clock))) {
            throw refusal;
        }
    }

    boolean mustKeep(long version) {
        end();
        LongStream open = held.values().stream()
                .filter(one -> one.isShared() && one.isOpen(clock))
                .mapToLong(Held::version);
        return switch (retention) {
            case ALL_VERSIONS -> true;
            case OPEN_SNAPSHOTS -> open.anyMatch(kept -> kept <= version);
            case OPEN_SNAPSHOTS_ONLY -> open.anyMatch(kept -> kept == version);
        };
    }

    /** Once all threads have finished, reads the final state and throws if any rule or invariant is broken. */
    public void judge() {
        if (!failures.isEmpty()) {
            new Call.Size().perform(this); // It finishes any backing out.
        }
        List.copyOf(unfinished.keySet()).forEach(slot -> new TransactionCall.Finish(slot).perform(this));
        List<Integer> open = held.keySet().stream()
                .filter(slot -> requireNonNull(held(slot)).isOpen(clock))
                .toList();
        if (!open.isEmpty() && specimen.stats().oldestOpenSnapshot().isEmpty()) {
            throw new AssertionError("reclamation: a snapshot is still open, but no longer in the registry");
        }
        if (retention == Retention.OPEN_SNAPSHOTS_ONLY && transactions == null) {
            judgeWhatIsKept();
        }
        for (int slot : open) {
            new SnapshotCall.Read(slot, Walk.ITERATOR, KeySpan.ALL).perform(this);
            new SnapshotCall.Close(slot).perform(this);
        }
        if (transactions != null) {
            judgeHistory();
            judgeTransactions();
            return;
        }
        // The last scan raises the visible version, which could hide a fault from the audit.
        List<String> amiss = audit();
        if (liveCalls.isEmpty()) {
            new Call.Scan(Source.LATEST, Walk.ITERATOR).perform(this);
        } else {
            judgeLiveCalls();
        }
        judgeHistory();
        if (!amiss.isEmpty()) {
            throw new AssertionError(String.join("; ", amiss));
        }
    }

    private void judgeHistory() {
        Judge.judge(History.of(List.copyOf(operations))).ifPresent(violation -> {
            throw new AssertionError(violation);
        });
        differences.forEach(difference -> difference.judge(appliedWrites()));
    }

    private List<Write<Integer, Integer>> appliedWrites() {
        List<Write<Integer, Integer>> writes = new ArrayList<>();
        for (Operation<Integer, Integer> operation : operations) {
            if (operation instanceof Operation.Write<Integer, Integer> write && write.applied()) {
                writes.add(new Write<>(write.version(), write.key(), write.value()));
            }
        }
        writes.sort(Comparator.comparingLong(Write::version));
        return writes;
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
        for (Difference difference : differencesOfTransactions) {
            TransactionCall same = TransactionCall.glance(difference.span());
            moments.add(new Moment(
                    same, null, difference.start(), difference.end(), difference.rowsAfter(appliedWrites())));
        }
        try (Transaction<Integer, Integer> last =
                new NumberedTransaction(transactions().begin(Isolation.SNAPSHOT), keys, false)) {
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
        appliedWrites().forEach(write -> prepared.compute(write.key(), (key, old) -> write.value()));
        return prepared;
    }

    private void judgeLiveCalls() {
        NavigableMap<Integer, Integer> left = new TreeMap<>();
        try (Snapshot<Object, Integer> snapshot = map.snapshot()) {
            snapshot.forEach((key, value) -> left.put(keys.number(key), value));
        }
        new LiveHistory(keys, preparedRows(), List.copyOf(liveCalls), List.copyOf(failures), left).judge();
        if (liveMap.size() != left.size()) {
            throw new AssertionError("live map: its size is " + liveMap.size() + ", but its rows are " + left);
        }
    }

    private List<String> audit() {
        long writes = 0;
        int rows = 0;
        long newestSnapshot = 0;
        for (Operation<Integer, Integer> operation : operations) {
            if (operation instanceof Operation.Scan<Integer, Integer> scan) {
                newestSnapshot = Math.max(newestSnapshot, scan.version());
            }
            if (operation instanceof Operation.Write<Integer, Integer> write) {
                writes++;
                rows += !write.applied() ? 0 : (write.value() == null ? 0 : 1) - (write.previous() == null ? 0 : 1);
            }
        }
        if (liveCalls.isEmpty() && liveMap.size() != rows) {
            return List.of("live map: its size is " + liveMap.size() + ", but the writes have left " + rows + " keys");
        }
        return specimen.audit(
                writesAreCounted && liveCalls.isEmpty() ? OptionalLong.of(writes) : OptionalLong.empty(),
                newestSnapshot,
                0);
    }
}
