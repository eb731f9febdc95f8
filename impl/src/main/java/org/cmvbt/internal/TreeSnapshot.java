package org.cmvbt.internal;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.cmvbt.Snapshot;
import org.cmvbt.internal.view.KeyRange;
import org.cmvbt.internal.view.SnapshotMap;
import org.jspecify.annotations.Nullable;

/** A version of a {@link Tree}, kept from reclamation by a {@link Lease}. */
final class TreeSnapshot<K, V> implements Snapshot<K, V> {
    private final Parts<K, V> parts;
    private final Reads<K, V> reads;
    private final long version;
    private final Lease lease;

    TreeSnapshot(Parts<K, V> parts, Reads<K, V> reads, long version) {
        this.parts = parts;
        this.reads = reads;
        this.version = version;
        this.lease = new Lease(parts.openSnapshots(), version);
    }

    @Override
    public long version() {
        lease.checkOpen();
        return version;
    }

    @Override
    public @Nullable V get(K key) {
        lease.beginWalk();
        try {
            return reads.pointQuery(Objects.requireNonNull(key, "key"), version);
        } finally {
            lease.endWalk();
        }
    }

    @Override
    public Iterator<Map.Entry<K, V>> scan(@Nullable K from, @Nullable K to) {
        lease.checkOpen();
        return rows(KeyRange.<K>all(parts.comparator()).narrow(from, true, to, false), false);
    }

    @Override
    public void forEach(BiConsumer<? super K, ? super V> action) {
        Objects.requireNonNull(action, "action");
        rows(KeyRange.all(parts.comparator()), false).forEachRow(action);
    }

    private RangeScan<K, V> rows(KeyRange<K> range, boolean descending) {
        return new RangeScan<>(parts, lease, version, range, descending);
    }

    @Override
    public @Nullable Comparator<? super K> comparator() {
        lease.checkOpen();
        return Comparator.naturalOrder().equals(parts.comparator()) ? null : parts.comparator();
    }

    @Override
    public NavigableMap<K, V> asMap() {
        return SnapshotMap.of(this, this::rows);
    }

    @Override
    public void close() {
        lease.close();
    }

    @Override
    public String toString() {
        return "snapshot of version " + version;
    }
}
