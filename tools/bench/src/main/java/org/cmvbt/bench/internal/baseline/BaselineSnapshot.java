package org.cmvbt.bench.internal.baseline;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.cmvbt.Snapshot;
import org.jspecify.annotations.Nullable;

/** What the baselines' snapshots share: the upper bound of a scan, the iterator, and the rules for closing. */
abstract class BaselineSnapshot<K extends Comparable<K>, V> implements Snapshot<K, V> {
    private final long version;
    private final AtomicBoolean closed = new AtomicBoolean();

    BaselineSnapshot(long version) {
        this.version = version;
    }

    abstract @Nullable V find(K key);

    abstract Batches batchesFrom(@Nullable K from);

    /** Called once, to let the map reclaim this version. */
    abstract void release();

    @Override
    public long version() {
        requireOpen();
        return version;
    }

    @Override
    public @Nullable V get(K key) {
        requireOpen();
        return find(requireNonNull(key));
    }

    @Override
    @SuppressWarnings("unchecked") // The arrays hold only what was written as K and V.
    public void forEach(BiConsumer<? super K, ? super V> action) {
        requireNonNull(action);
        requireOpen();
        for (Batches batches = batchesFrom(null); batches.advance(); requireOpen()) {
            Object[] keys = batches.keys;
            Object[] values = batches.values;
            for (int i = batches.start, end = batches.end; i < end; i++) {
                action.accept((K) keys[i], (V) values[i]);
            }
        }
    }

    @Override
    public Iterator<Map.Entry<K, V>> scan(@Nullable K from, @Nullable K to) {
        requireOpen();
        if (from != null && to != null && from.compareTo(to) > 0) {
            throw new IllegalArgumentException("the range starts at " + from + ", above its end " + to);
        }
        return new Rows(batchesFrom(from), to);
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            release();
        }
    }

    private void requireOpen() {
        if (closed.get()) {
            throw new IllegalStateException("the snapshot is closed");
        }
    }

    @SuppressWarnings("unchecked") // As in forEach.
    private final class Rows implements Iterator<Map.Entry<K, V>> {
        private final Batches batches;
        private final @Nullable K to;

        Rows(Batches batches, @Nullable K to) {
            this.batches = batches;
            this.to = to;
        }

        @Override
        public boolean hasNext() {
            requireOpen();
            while (batches.start == batches.end) {
                if (!batches.advance()) {
                    return false;
                }
            }
            return to == null || to.compareTo((K) batches.keys[batches.start]) > 0;
        }

        @Override
        public Map.Entry<K, V> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            int row = batches.start++;
            return Map.entry((K) batches.keys[row], (V) batches.values[row]);
        }
    }
}
