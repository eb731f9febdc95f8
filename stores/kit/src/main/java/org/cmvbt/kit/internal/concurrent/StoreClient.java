package org.cmvbt.kit.internal.concurrent;

import static org.cmvbt.jepsen.internal.call.ClientCall.Outcome.FAILED;
import static org.cmvbt.jepsen.internal.call.ClientCall.Outcome.OK;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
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
import org.cmvbt.model.internal.driver.WatchedThreads;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way to the store. It records each transaction, and as one each write and each snapshot of a store that
 * has none. The history has keys in hexadecimal, which sorts as they do.
 */
final class StoreClient implements WatchedThreads.Caller {
    /** What to do with a view. A transaction commits if this returns true. */
    interface Visit {
        boolean run(View view) throws Exception;
    }

    /** The calls so far, not yet numbered. */
    final List<ClientCall<RecordedTransaction>> history = new ArrayList<>();

    private final AnyStore store;
    private final int thread;
    private final long origin;
    private final Fuzzer.Progress progress;
    private List<RecordedTransaction.Step> steps = new ArrayList<>();

    // The watchdog reads these two. They are written without a full fence, which could hide a fault in the store.
    private final AtomicLong calls = new AtomicLong();
    private Supplier<String> lastCall = () -> "nothing";

    StoreClient(AnyStore store, int thread, long origin, Fuzzer.Progress progress) {
        this.store = store;
        this.thread = thread;
        this.origin = origin;
        this.progress = progress;
    }

    /** Takes a snapshot or runs a transaction. A snapshot's time is that of taking it. */
    void visit(Visit visit) throws Exception {
        steps = new ArrayList<>();
        if (store instanceof Store plain) {
            long start = begin(() -> "snapshot()");
            View view = plain.snapshot();
            long end = now();
            visit.run(view);
            close(view);
            history.add(new ClientCall<>(0, start, end, OK, new RecordedTransaction(steps)));
            return;
        }
        TransactionalStore transactional = (TransactionalStore) store;
        long start = begin(() -> "begin()");
        StoreTransaction transaction = transactional.begin();
        ClientCall.Outcome outcome = FAILED;
        try {
            if (visit.run(transaction)) {
                begin(() -> "commit()");
                transaction.commit();
                outcome = OK;
            }
        } catch (Exception e) {
            if (!transactional.isConflict(e)) {
                throw e;
            }
        }
        long end = now();
        close(transaction);
        history.add(new ClientCall<>(0, start, end, outcome, new RecordedTransaction(steps)));
    }

    private void close(View view) throws Exception {
        begin(() -> "close() of a view");
        view.close();
    }

    /** Returns whether the key is present. */
    boolean get(View view, Bytes key) throws Exception {
        begin(() -> "get(" + key.source() + ")");
        Bytes found = Bytes.ofNullable(view.get(key.toArray()));
        steps.add(new RecordedTransaction.Read(key.hex(), found == null ? null : found.toString()));
        return found != null;
    }

    /** A scan that stops at so many rows is recorded as one of the range up to its last. */
    void scan(View view, ScanRange asked, int mostRows) throws Exception {
        ScanRange range = asked.suitedTo(view);
        begin(range::source);
        List<RecordedTransaction.Read> rows = new ArrayList<>();
        Bytes last = null;
        for (Map.Entry<Bytes, Bytes> row : Cursor.read(view, range, mostRows)) {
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
    }

    /** Puts, or with no value deletes, in a transaction. */
    void write(StoreTransaction transaction, Bytes key, @Nullable Bytes value) throws Exception {
        steps.add(step(key, value));
        begin(() -> source(key, value));
        if (value == null) {
            transaction.delete(key.toArray());
        } else {
            transaction.put(key.toArray(), value.toArray());
        }
    }

    /** Puts, or with no value deletes, in a store that has no transactions. */
    void write(Bytes key, @Nullable Bytes value) throws Exception {
        long start = begin(() -> source(key, value));
        if (value == null) {
            ((Store) store).delete(key.toArray());
        } else {
            ((Store) store).put(key.toArray(), value.toArray());
        }
        history.add(new ClientCall<>(0, start, now(), OK, new RecordedTransaction(List.of(step(key, value)))));
    }

    void maintain() throws Exception {
        begin(() -> "maintain()");
        store.maintain();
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
        lastCall = call;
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
        return lastCall.get();
    }
}
