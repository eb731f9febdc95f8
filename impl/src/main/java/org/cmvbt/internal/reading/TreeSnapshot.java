package org.cmvbt.internal.reading;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.cmvbt.Snapshot;
import org.cmvbt.internal.nodes.KeyRange;
import org.cmvbt.internal.reclamation.Lease;
import org.cmvbt.internal.view.SnapshotMap;
import org.jspecify.annotations.Nullable;

/** A version of a tree, kept from reclamation by a {@link Lease}. */
final class TreeSnapshot<K, V> implements Snapshot<K, V> {
    private final Queries<K, V> queries;
    private final Lease lease;

    TreeSnapshot(Queries<K, V> queries, Lease lease) {
        this.queries = queries;
        this.lease = lease;
    }

    @Override
    public long version() {
        lease.checkOpen();
        return lease.version();
    }

    @Override
    public @Nullable V get(K key) {
        lease.beginWalk();
        try {
            return queries.pointQuery(Objects.requireNonNull(key, "key"), lease.version());
        } finally {
            lease.endWalk();
        }
    }

    @Override
    public Iterator<Map.Entry<K, V>> scan(@Nullable K from, @Nullable K to) {
        lease.checkOpen();
        return rows(KeyRange.<K>all(queries.comparator).narrow(from, true, to, false), false);
    }

    @Override
    public void forEach(BiConsumer<? super K, ? super V> action) {
        Objects.requireNonNull(action, "action");
        rows(KeyRange.all(queries.comparator), false).forEachRow(action);
    }

    private RangeScan<K, V> rows(KeyRange<K> range, boolean descending) {
        return new RangeScan<>(queries.rangeQuery(range, descending, lease.version()), lease);
    }

    @Override
    public @Nullable Comparator<? super K> comparator() {
        lease.checkOpen();
        return Comparator.naturalOrder().equals(queries.comparator) ? null : queries.comparator;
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
        return "snapshot of version " + lease.version();
    }
}
