package org.cmvbt.kit.internal.sequential;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.Store;
import org.cmvbt.kit.StoreTransaction;
import org.cmvbt.kit.TransactionalStore;
import org.cmvbt.kit.View;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.Cursor;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.kit.internal.sequential.StoreStep.Chore;
import org.cmvbt.kit.internal.sequential.StoreStep.Write;
import org.cmvbt.kit.internal.subject.Killable;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.report.NoVerdictException;

/** Makes steps on one store, and holds the views and iterators that they open. */
public final class StorePlayer {
    static final Outcome RETURNED = new Outcome.Returned();
    static final Outcome CONFLICT = new Outcome.Conflict();

    static final Outcome UNANSWERED = new Outcome.Unanswered();

    /** Neither a view of the script nor {@link StoreStep#ALONE}. */
    private static final int AFTER_A_CRASH = -2;

    private final AnyStore store;
    private final Map<Integer, View> views = new HashMap<>();
    private final Map<Integer, Cursor> cursors = new HashMap<>();
    private final KillTimer timer = new KillTimer();
    private int writes;
    private boolean closed;

    StorePlayer(AnyStore store) {
        this.store = store;
    }

    View view(int id) {
        return requireNonNull(views.get(id));
    }

    Outcome play(StoreStep step) {
        try {
            return step instanceof StoreStep.Kill kill ? kill(kill) : timer.timing(step, () -> playOrRollBack(step));
        } catch (OutOfMemoryError | LinkageError | NoVerdictException | UnusableMapException notTheStoresAnswer) {
            throw notTheStoresAnswer;
        } catch (Throwable thrown) {
            return new Outcome.Threw(thrown);
        }
    }

    private Outcome kill(StoreStep.Kill kill) throws Exception {
        Killable victim = (Killable) store;
        victim.restart();
        try {
            return timer.strike(victim, kill, () -> playOrRollBack(kill.during()));
        } catch (Killable.KilledException e) {
            return UNANSWERED;
        } finally {
            if (victim.isKilled()) {
                views.clear();
                cursors.clear();
            }
        }
    }

    private Outcome playOrRollBack(StoreStep step) throws Exception {
        try {
            return call(step);
        } catch (Exception e) {
            if (!views.containsKey(step.id()) || !(store instanceof TransactionalStore it && it.isConflict(e))) {
                throw e;
            }
            close(step.id());
            return CONFLICT;
        }
    }

    private Outcome call(StoreStep step) throws Exception {
        int id = step.id();
        if (step instanceof StoreStep.Get get) {
            return new Outcome.Value(Bytes.ofNullable(view(id).get(get.key().toArray())));
        } else if (step instanceof StoreStep.Scan scan) {
            // A wrong scan may never end, and a right one has no more rows than there were writes.
            return rows(Cursor.read(view(id), scan.range(), Math.min(scan.limit(), writes + 1)));
        } else if (step instanceof StoreStep.Advance advance) {
            return rows(requireNonNull(cursors.get(id)).take(advance.rows()));
        } else if (step instanceof Write write) {
            write(write);
        } else if (step instanceof StoreStep.Open) {
            open(id);
        } else if (step instanceof StoreStep.Iterate iterate) {
            cursors.put(id, new Cursor(view(iterate.view()), iterate.range()));
        } else if (step instanceof StoreStep.Commit) {
            commit(id);
        } else if (step instanceof StoreStep.Close) {
            close(id);
        } else if (step == Chore.MAINTAIN) {
            store.maintain();
        } else if (step == Chore.REOPEN) {
            store.reopen();
        } else if (step == Chore.RECOVER) {
            ((Killable) store).restart();
            open(AFTER_A_CRASH);
            Outcome rows = call(new StoreStep.Scan(AFTER_A_CRASH, ScanRange.ALL, StoreStep.Scan.ALL_ROWS));
            close(AFTER_A_CRASH);
            return rows;
        } else if (step == Chore.CLOSE) {
            closed = true;
            store.close();
        }
        return RETURNED;
    }

    private void write(Write write) throws Exception {
        writes++;
        byte[] key = write.key().toArray();
        Bytes value = write.value();
        if (store instanceof Store plain) {
            if (value == null) {
                plain.delete(key);
            } else {
                plain.put(key, value.toArray());
            }
            return;
        }
        if (write.id() == StoreStep.ALONE) {
            open(write.id());
        }
        StoreTransaction transaction = (StoreTransaction) view(write.id());
        if (value == null) {
            transaction.delete(key);
        } else {
            transaction.put(key, value.toArray());
        }
        if (write.id() == StoreStep.ALONE) {
            commit(write.id());
        }
    }

    private void open(int id) throws Exception {
        View view = store instanceof Store plain ? plain.snapshot() : ((TransactionalStore) store).begin();
        views.put(id, requireNonNull(view, "the store returned null"));
    }

    private void commit(int id) throws Exception {
        ((StoreTransaction) view(id)).commit();
        close(id);
    }

    private void close(int id) throws Exception {
        Cursor cursor = cursors.remove(id);
        if (cursor != null) {
            cursor.close();
        } else {
            requireNonNull(views.remove(id)).close();
        }
    }

    /** Closes what the steps have left open. */
    void closeAll() throws Exception {
        for (int id : List.copyOf(cursors.keySet())) {
            close(id);
        }
        for (int id : List.copyOf(views.keySet())) {
            close(id);
        }
        if (!closed) {
            store.close();
        }
    }

    public static Outcome rows(List<Map.Entry<Bytes, Bytes>> rows) {
        return new Outcome.Rows(rows.stream()
                .map(row -> new Outcome.Row(row.getKey(), row.getValue()))
                .toList());
    }
}
