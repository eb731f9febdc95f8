package org.cmvbt.internal.transactions;

import static java.util.Objects.requireNonNull;

import java.lang.ref.Reference;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.Transaction;
import org.cmvbt.internal.keys.KeyRange;
import org.jspecify.annotations.Nullable;

/** A transaction that reads a published snapshot, and keeps its writes to itself until it commits. */
final class BufferedTransaction<K, V> implements Transaction<K, V> {
    private final Commits<K, V> commits;
    private final Comparator<? super K> comparator;
    private final Isolation isolation;

    /** An empty value is a delete. */
    private final NavigableMap<K, Optional<V>> writes;

    // Noted only if it is serializable.
    private final Set<K> keysRead;
    private final Set<KeyRange<K>> rangesRead = new HashSet<>();

    /** What it reads, or null once it has ended. Under READ_COMMITTED, each read moves this on. */
    private @Nullable Published<K, V> reading;

    /** Whether an iterator over that has been handed out. */
    private boolean scanned;

    /** Earlier states that an iterator may still need. They are held weakly, so that they go when the iterator does. */
    private @Nullable Map<Published<K, V>, Boolean> iterated;

    BufferedTransaction(Commits<K, V> commits, Comparator<? super K> comparator, Isolation isolation) {
        this.commits = commits;
        this.comparator = comparator;
        this.isolation = isolation;
        this.writes = new TreeMap<>(comparator);
        this.keysRead = new TreeSet<>(comparator);
        this.reading = commits.useNewest();
    }

    @Override
    public @Nullable V get(K key) {
        Published<K, V> state = forRead();
        Optional<V> own = writes.get(requireNonNull(key, "key"));
        if (own != null) {
            return own.orElse(null);
        }
        if (isolation == Isolation.SERIALIZABLE) {
            keysRead.add(key);
        }
        return state.snapshot.get(key);
    }

    @Override
    public void put(K key, V value) {
        checkOpen();
        writes.put(requireNonNull(key, "key"), Optional.of(requireNonNull(value, "value")));
    }

    @Override
    public void delete(K key) {
        checkOpen();
        writes.put(requireNonNull(key, "key"), Optional.empty());
    }

    @Override
    @SuppressWarnings("ReachabilityFenceUsage") // It is there to make the iterator refer to the state.
    public Iterator<Map.Entry<K, V>> scan(@Nullable K from, @Nullable K to) {
        Published<K, V> state = forRead();
        Iterator<Map.Entry<K, V>> committed = state.snapshot.scan(from, to);
        KeyRange<K> range = new KeyRange<>(comparator, from, true, to, false);
        if (isolation == Isolation.SERIALIZABLE) {
            rangesRead.add(range);
        }
        scanned = true;
        return new Overlay<>(committed, range.of(writes), comparator, () -> {
            checkOpen();
            Reference.reachabilityFence(state);
        });
    }

    private Published<K, V> forRead() {
        Published<K, V> state = checkOpen();
        if (isolation != Isolation.READ_COMMITTED || commits.isNewest(state)) {
            return state;
        }
        Published<K, V> newest = commits.useNewest();
        reading = newest;
        if (scanned) {
            iterated = iterated != null ? iterated : new WeakHashMap<>();
            iterated.put(state, true);
            scanned = false;
        } else {
            state.release();
        }
        return newest;
    }

    @Override
    public void commit() {
        long begun = checkOpen().version;
        try {
            K conflict = writes.isEmpty() ? null : commits.commit(writes, recent -> findConflict(recent, begun));
            if (conflict != null) {
                throw new ConflictException(conflict);
            }
        } finally {
            close();
        }
    }

    private @Nullable K findConflict(RecentWrites<K> recent, long begun) {
        if (isolation == Isolation.READ_COMMITTED) {
            return null;
        }
        NavigableMap<K, Long> since = recent.after(begun);
        for (K key : since.keySet()) {
            if (writes.containsKey(key) || keysRead.contains(key)) {
                return key;
            }
        }
        for (KeyRange<K> range : rangesRead) {
            Map.Entry<K, Long> first = range.of(since).firstEntry();
            if (first != null) {
                return first.getKey();
            }
        }
        return null;
    }

    @Override
    public void close() {
        Published<K, V> state = reading;
        if (state != null) {
            reading = null;
            state.release();
            if (iterated != null) {
                iterated.forEach((earlier, held) -> earlier.release());
            }
        }
    }

    boolean isOpen() {
        return reading != null;
    }

    private Published<K, V> checkOpen() {
        if (reading == null) {
            throw new IllegalStateException("the transaction has ended");
        }
        return reading;
    }
}
