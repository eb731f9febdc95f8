package org.cmvbt.kit.internal.concurrent;

import static org.cmvbt.jepsen.internal.call.ClientCall.Outcome.FAILED;
import static org.cmvbt.jepsen.internal.call.ClientCall.Outcome.OK;
import static org.cmvbt.jepsen.internal.call.ClientCall.Outcome.UNKNOWN;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.Store;
import org.cmvbt.kit.StoreTransaction;
import org.cmvbt.kit.TransactionalStore;
import org.cmvbt.kit.View;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.Cursor;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.kit.internal.subject.Doubt;
import org.cmvbt.kit.internal.subject.Killable;
import org.cmvbt.kit.internal.subject.Killable.KilledException;
import org.cmvbt.model.internal.driver.WatchedThreads;
import org.cmvbt.model.internal.fuzz.Counterexample;
import org.cmvbt.model.internal.fuzz.EventCounts;
import org.cmvbt.model.internal.fuzz.EventCounts.Event;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way to the store. It records each transaction, and as one each write and each snapshot of a store that
 * has none. The history has keys in hexadecimal, which sorts as they do.
 */
public final class StoreClient implements WatchedThreads.Caller {
    /** What to do with a view. A transaction commits if this returns true. */
    public interface Visit {
        boolean run(View view) throws Exception;
    }

    /** A call that has begun. */
    private record Begun(int thread, long time, Supplier<String> call) {}

    private static final int CALLS_KEPT = Counterexample.STEPS_SHOWN;

    final EventCounts events = new EventCounts();

    /** The calls so far, not yet numbered. */
    final List<ClientCall<RecordedTransaction>> history = new ArrayList<>();

    private final AnyStore store;
    private final int thread;
    private final long origin;
    private final Fuzzer.Progress progress;
    private List<RecordedTransaction.Step> steps = new ArrayList<>();
    private volatile boolean accompanied;

    /** When the write began that the last kill left without an answer. */
    private long cutShortSince = ClientCall.NEVER;

    // The watchdog reads these two. They are written without a full fence, which could hide a fault in the store.
    private final AtomicLong calls = new AtomicLong();
    private final @Nullable Begun[] lastCalls = new Begun[CALLS_KEPT];

    public StoreClient(AnyStore store, int thread, long origin, Fuzzer.Progress progress) {
        this.store = store;
        this.thread = thread;
        this.origin = origin;
        this.progress = progress;
    }

    /** Tells it that other transactions run beside its own, so that these may conflict. */
    public void accompany() {
        accompanied = true;
    }

    /** Takes a snapshot or runs a transaction, and returns false after a conflict. A snapshot's time is that of taking it. */
    public boolean visit(Visit visit) throws Exception {
        steps = new ArrayList<>();
        if (store instanceof Store plain) {
            long start = begin(() -> "snapshot()");
            View view = plain.snapshot();
            long end = now();
            visit.run(view);
            close(view);
            record(start, end, OK);
            return true;
        }
        TransactionalStore transactional = (TransactionalStore) store;
        long start = begin(() -> "begin()");
        StoreTransaction transaction = null;
        ClientCall.Outcome outcome = FAILED;
        boolean lost = false;
        try {
            transaction = transactional.begin();
            if (visit.run(transaction)) {
                begin(() -> "commit()");
                outcome = UNKNOWN;
                transaction.commit();
                outcome = OK;
            }
        } catch (KilledException e) {
            record(start, now(), outcome);
            throw e;
        } catch (Exception e) {
            if (!transactional.isConflict(e)) {
                throw notAConflict(e, transaction);
            }
            outcome = FAILED;
            lost = true;
            events.add(Event.CONFLICT);
        }
        record(start, now(), outcome);
        if (transaction != null) {
            close(transaction);
        }
        return !lost;
    }

    /** Rolls back, since other threads may be waiting for the transaction's locks. */
    private Exception notAConflict(Exception thrown, @Nullable StoreTransaction transaction) {
        try {
            if (transaction != null) {
                transaction.close();
            }
        } catch (Exception again) {
            // The first exception is the finding.
        }
        if (accompanied && !(thrown instanceof NoVerdictException || thrown instanceof UnusableMapException)) {
            Doubt.raise(store, thrown);
        }
        return thrown;
    }

    private void record(long start, long end, ClientCall.Outcome outcome) {
        ClientCall<RecordedTransaction> call = new ClientCall<>(0, start, end, outcome, new RecordedTransaction(steps));
        history.add(call);
        if (writes(call) && outcome == OK) {
            events.add(Event.COMMIT);
        } else if (writes(call) && outcome == UNKNOWN) {
            cutShortSince = start;
        }
    }

    private static boolean writes(ClientCall<RecordedTransaction> call) {
        return call.action().steps().stream()
                .anyMatch(step ->
                        step instanceof RecordedTransaction.Write || step instanceof RecordedTransaction.Delete);
    }

    /**
     * For the clients of a store that has just been killed. Only answered writes need survive, so a reader may have seen
     * one that is gone now. Those that could have are left out of the history.
     */
    static void forgetReadsOfUnansweredWrites(List<StoreClient> clients) {
        long since =
                clients.stream().mapToLong(client -> client.cutShortSince).min().orElseThrow();
        for (StoreClient client : clients) {
            client.history.removeIf(call -> call.end() >= since && !writes(call));
            client.cutShortSince = ClientCall.NEVER;
        }
    }

    private void close(View view) throws Exception {
        begin(() -> "close() of a view");
        view.close();
    }

    public @Nullable Bytes get(View view, Bytes key) throws Exception {
        begin(() -> "get(" + key.source() + ")");
        Bytes found = Bytes.ofNullable(view.get(key.toArray()));
        steps.add(new RecordedTransaction.Read(key.hex(), found == null ? null : found.toString()));
        return found;
    }

    /** A scan that stops at so many rows is recorded as one of the range up to its last. */
    public List<Map.Entry<Bytes, Bytes>> scan(View view, ScanRange asked, int mostRows) throws Exception {
        ScanRange range = asked.suitedTo(view);
        begin(range::source);
        List<RecordedTransaction.Read> rows = new ArrayList<>();
        Bytes last = null;
        List<Map.Entry<Bytes, Bytes>> found = Cursor.read(view, range, mostRows);
        for (Map.Entry<Bytes, Bytes> row : found) {
            last = row.getKey();
            rows.add(new RecordedTransaction.Read(
                    row.getKey().hex(), row.getValue().toString()));
        }
        Object from = range.from() == null ? null : range.from().hex();
        Object to = range.to() == null ? null : range.to().hex();
        // A row outside the range is wrong, and must not move a bound.
        boolean stopped = rows.size() == mostRows && last != null && range.contains(last);
        if (range.backwards()) {
            Collections.reverse(rows);
            from = stopped ? rows.get(0).key() : from;
        } else if (stopped) {
            to = rows.get(mostRows - 1).key() + "00";
        }
        steps.add(new RecordedTransaction.Scan(from, to, rows));
        return found;
    }

    /** Puts, or with no value deletes, in a transaction. */
    public void write(StoreTransaction transaction, Bytes key, @Nullable Bytes value) throws Exception {
        steps.add(step(key, value));
        begin(() -> source(key, value));
        if (value == null) {
            transaction.delete(key.toArray());
        } else {
            transaction.put(key.toArray(), value.toArray());
        }
    }

    /** Puts, or with no value deletes, in a store that has no transactions. */
    public void write(Bytes key, @Nullable Bytes value) throws Exception {
        steps = List.of(step(key, value));
        long start = begin(() -> source(key, value));
        ClientCall.Outcome outcome = UNKNOWN;
        try {
            if (value == null) {
                ((Store) store).delete(key.toArray());
            } else {
                ((Store) store).put(key.toArray(), value.toArray());
            }
            outcome = OK;
        } finally {
            record(start, now(), outcome);
        }
    }

    void maintain() throws Exception {
        begin(() -> "maintain()");
        store.maintain();
        events.add(Event.MAINTENANCE);
    }

    void restart() throws IOException {
        begin(() -> "the restart after a kill");
        ((Killable) store).restart();
        events.add(Event.CRASH);
    }

    void closeStore() throws Exception {
        begin(() -> "close()");
        store.close();
    }

    private static RecordedTransaction.Step step(Bytes key, @Nullable Bytes value) {
        return value == null
                ? new RecordedTransaction.Delete(key.hex())
                : new RecordedTransaction.Write(key.hex(), value.toString());
    }

    private static String source(Bytes key, @Nullable Bytes value) {
        return value == null ? "delete(" + key.source() + ")" : "put(" + key.source() + ", " + value.source() + ")";
    }

    private long begin(Supplier<String> call) {
        lastCalls[(int) (calls.getPlain() % CALLS_KEPT)] = new Begun(thread, now(), call);
        calls.setRelease(calls.getPlain() + 1);
        progress.calling(thread, call);
        return now();
    }

    private long now() {
        return System.nanoTime() - origin;
    }

    @Override
    public long calls() {
        return calls.getAcquire();
    }

    @Override
    public String lastCall() {
        Begun last = lastCalls[Math.floorMod(calls() - 1, CALLS_KEPT)];
        return last == null ? "nothing" : last.call().get();
    }

    /** Returns the last few calls that each client began, oldest first. */
    static List<String> lastCalls(List<StoreClient> clients) {
        return clients.stream()
                .flatMap(client -> Arrays.stream(client.lastCalls)
                        .filter(Objects::nonNull)
                        .sorted(Comparator.comparingLong(Begun::time).reversed())
                        .limit(Math.max(3, CALLS_KEPT / Math.max(1, clients.size() - 1))))
                .sorted(Comparator.comparingLong(Begun::time))
                .map(begun -> "thread " + begun.thread() + ": " + begun.call().get())
                .toList();
    }
}
