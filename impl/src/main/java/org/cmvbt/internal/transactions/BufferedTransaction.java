package org.cmvbt.internal.transactions;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.Snapshot;
import org.cmvbt.Transaction;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.view.RowSource;
import org.jspecify.annotations.Nullable;

/** A transaction that reads a published snapshot, and keeps its writes to itself until it commits. */
final class BufferedTransaction<K, V> implements Transaction<K, V> {
    private final Commits<K, V> commits;
    private final KeyRange<K> all;
    private final KeyPolicy<K> policy;
    private final WriteSet<K, V> writes;
    private boolean open = true;

    /** What it reads while it is open. Under READ_COMMITTED it holds nothing, and each read goes to the newest commit. */
    private @Nullable Published<K, V> begun;

    /** Only if it is serializable. */
    private final @Nullable ReadSet<K, V> reads;

    /** Under READ_COMMITTED, those of its iterators. They are held weakly, so that each goes when its iterator does. */
    private @Nullable Map<Snapshot<K, V>, Boolean> snapshots;

    BufferedTransaction(Commits<K, V> commits, KeyRange<K> all, KeyPolicy<K> policy, Isolation isolation) {
        this.commits = commits;
        this.all = all;
        this.policy = policy;
        this.writes = new WriteSet<>(all.comparator());
        this.begun = isolation == Isolation.READ_COMMITTED ? null : commits.useNewest();
        this.reads = begun != null && isolation == Isolation.SERIALIZABLE
                ? new ReadSet<>(all, policy, rowsOf(begun.snapshot))
                : null;
    }

    @SuppressWarnings("unchecked") // The tree's snapshots are both.
    private static <K, V> RowSource<K, V> rowsOf(Snapshot<K, V> snapshot) {
        return (RowSource<K, V>) snapshot;
    }

    @Override
    public @Nullable V get(K key) {
        checkOpen();
        WriteSet.Write<V> own = writes.get(requireNonNull(key, "key"));
        if (own != null) {
            return own.value();
        }
        if (reads != null) {
            reads.addKey(key);
        }
        return begun != null ? begun.snapshot.get(key) : commits.readNewest(newest -> newest.get(key));
    }

    @Override
    public void put(K key, V value) {
        checkOpen();
        writes.put(detached(requireNonNull(key, "key")), requireNonNull(value, "value"));
    }

    @Override
    public void delete(K key) {
        checkOpen();
        policy.refuseToRemoveIfItMayChange(requireNonNull(key, "key"));
        writes.put(detached(key), null);
    }

    private K detached(K key) {
        return Objects.requireNonNullElse(policy.detach(key), key);
    }

    @Override
    public Iterator<Map.Entry<K, V>> scan(@Nullable K from, @Nullable K to) {
        checkOpen();
        return rows(
                all.narrow(from == null ? null : detached(from), true, to == null ? null : detached(to), false), false);
    }

    Iterator<Map.Entry<K, V>> rows(KeyRange<K> range, boolean descending) {
        checkOpen();
        if (begun != null) {
            return policy.copying(new Rows(begun.snapshot, range, descending));
        }
        Snapshot<K, V> newest = commits.snapshot();
        snapshots = snapshots != null ? snapshots : new WeakHashMap<>();
        snapshots.put(newest, true);
        return policy.copying(new Rows(newest, range, descending));
    }

    Map.@Nullable Entry<K, V> firstRow(KeyRange<K> range, boolean descending) {
        checkOpen();
        Function<Snapshot<K, V>, Map.@Nullable Entry<K, V>> first = snapshot -> {
            Iterator<Map.Entry<K, V>> rows = policy.copying(new Rows(snapshot, range, descending));
            return rows.hasNext() ? rows.next() : null;
        };
        return begun != null ? first.apply(begun.snapshot) : commits.readNewest(first);
    }

    /** A scan has read as far as the last row that it has shown to be there. */
    private final class Rows implements Iterator<Map.Entry<K, V>> {
        private final Overlay<K, V> overlay;
        private final ReadSet.@Nullable Progress<K> progress;

        Rows(Snapshot<K, V> snapshot, KeyRange<K> range, boolean descending) {
            overlay = new Overlay<>(rowsOf(snapshot), snapshot.version(), writes, range, descending);
            progress = reads == null ? null : reads.addScan(range, descending);
        }

        private Map.@Nullable Entry<K, V> peek() {
            checkOpen();
            Map.Entry<K, V> row = overlay.peek();
            if (progress != null) {
                progress.reach(row == null ? null : row.getKey());
            }
            return row;
        }

        @Override
        public boolean hasNext() {
            return peek() != null;
        }

        @Override
        public Map.Entry<K, V> next() {
            Map.Entry<K, V> row = peek();
            if (row == null) {
                throw new NoSuchElementException();
            }
            overlay.advance();
            return row;
        }
    }

    @Override
    public NavigableMap<K, V> asMap() {
        checkOpen();
        return new TransactionView<>(this, all, false);
    }

    @Override
    public void commit() {
        checkOpen();
        try {
            if (!writes.keys().isEmpty()) {
                K conflict = commits.commit(writes, this::findConflict);
                if (conflict != null) {
                    throw new ConflictException(policy.copy(conflict));
                }
            }
        } finally {
            close();
        }
    }

    private @Nullable K findConflict(RecentWrites<K> recent) {
        if (begun == null || !recent.hasAnyAfter(begun.commit)) {
            return null;
        }
        List<KeyRange<K>> guarded = new ArrayList<>();
        writes.keys().forEach(key -> guarded.add(all.only(key)));
        if (reads != null) {
            reads.addTo(guarded);
        }
        for (KeyRange<K> range : guarded) {
            K written = recent.firstAfter(begun.commit, range);
            if (written != null) {
                return written;
            }
        }
        return null;
    }

    @Override
    public void close() {
        Published<K, V> state = begun;
        open = false;
        begun = null;
        if (state != null) {
            commits.release(state);
        }
        if (snapshots != null) {
            snapshots.forEach((snapshot, held) -> snapshot.close());
        }
    }

    boolean isOpen() {
        return open;
    }

    void checkOpen() {
        if (!open) {
            throw new IllegalStateException("the transaction has ended");
        }
    }
}
