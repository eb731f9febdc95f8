package org.cmvbt.internal.reading;

import java.lang.ref.Reference;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.cmvbt.Change;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.Write;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.reclamation.Lease;
import org.cmvbt.internal.reclamation.OpenSnapshots;
import org.cmvbt.internal.view.RowSource;
import org.cmvbt.internal.view.SnapshotMap;
import org.jspecify.annotations.Nullable;

/** A version of a tree, kept from reclamation by a {@link Lease}. */
@SuppressWarnings("ReachabilityFenceUsage") // A fence on the path that returns holds for all that comes before it.
final class TreeSnapshot<K, V> implements Snapshot<K, V>, RowSource<K, V> {
    final Lease<K, V> lease;

    private final Queries<K, V> queries;

    /** The number of rows, or 0 until it has been counted. Threads that count at the same time get the same number. */
    private volatile long size;

    TreeSnapshot(Queries<K, V> queries, OpenSnapshots<K, V> registry, long version, Node<K, V> root) {
        this.queries = queries;
        this.lease = registry.newLease(this, version, root);
    }

    /** The fence keeps this snapshot from being taken for a leak, and closed, during what may be its last use. */
    @Override
    public void checkOpen() {
        lease.checkOpen();
        Reference.reachabilityFence(this);
    }

    @Override
    public long version() {
        checkOpen();
        return lease.version();
    }

    @Override
    public @Nullable V get(K key) {
        V value =
                lease.walk(() -> queries.pointQuery(lease.root(), Objects.requireNonNull(key, "key"), lease.version()));
        Reference.reachabilityFence(this);
        return value;
    }

    @Override
    public Iterator<Map.Entry<K, V>> scan(@Nullable K from, @Nullable K to) {
        checkOpen();
        return rows(range(from, to), false);
    }

    private KeyRange<K> range(@Nullable K from, @Nullable K to) {
        return KeyRange.<K>all(queries.comparator).narrow(from, true, to, false);
    }

    @Override
    public Iterator<Change<K, V>> changesSince(Snapshot<K, V> older, @Nullable K from, @Nullable K to) {
        RangeScan<K, V> before = checked(older).rangeScan(range(from, to), false);
        RangeScan<K, V> after = rangeScan(range(from, to), false);
        KeyPolicy<K> keys = queries.settings.keys();
        return new Changes<>(
                older, keys.copying(before), this, keys.copying(after), () -> after.passLeavesSharedWith(before));
    }

    /** Under the retentions that keep what lies between, the older snapshot's lease is what keeps it. */
    @Override
    public Iterator<Write<K, V>> writesSince(Snapshot<K, V> older, @Nullable K from, @Nullable K to) {
        Lease<K, V> olderLease = checked(older).lease;
        KeyRange<K> range = range(from, to);
        if (lease.version() > olderLease.version() + 1
                && queries.settings.retention() == Retention.OPEN_SNAPSHOTS_ONLY) {
            throw new VersionReclaimedException(olderLease.version() + 1, Retention.OPEN_SNAPSHOTS);
        }
        List<Write<K, V>> writes = olderLease.walk(
                () -> lease.walk(() -> queries.writeQuery(lease.root(), range, olderLease.version(), lease.version())));
        Reference.reachabilityFence(older);
        Reference.reachabilityFence(this);
        return Collections.unmodifiableList(writes).iterator();
    }

    private TreeSnapshot<K, V> checked(Snapshot<K, V> older) {
        if (!(Objects.requireNonNull(older, "older") instanceof TreeSnapshot<K, V> ours) || ours.queries != queries) {
            throw new IllegalArgumentException("the older snapshot is of another map");
        }
        Changes.checkOrder(older, this);
        return ours;
    }

    @Override
    public void forEach(BiConsumer<? super K, ? super V> action) {
        forEach(KeyRange.all(queries.comparator), Objects.requireNonNull(action, "action"));
    }

    @Override
    public void forEach(KeyRange<K> range, BiConsumer<? super K, ? super V> action) {
        if (queries.settings.keys().copier() == null) {
            rangeScan(range, false).forEachRow(action);
        } else {
            RowSource.super.forEach(range, action);
        }
    }

    @Override
    public Iterator<Map.Entry<K, V>> rows(KeyRange<K> range, boolean descending) {
        return queries.settings.keys().copying(rangeScan(range, descending));
    }

    private RangeScan<K, V> rangeScan(KeyRange<K> range, boolean descending) {
        return new RangeScan<>(queries.rangeQuery(lease.root(), range, descending, lease.version()), lease, this);
    }

    @Override
    public long count(KeyRange<K> range) {
        if (!range.isEverything()) {
            return rangeScan(range, false).count();
        }
        if (size == 0) {
            size = rangeScan(range, false).count();
        }
        return size;
    }

    @Override
    public @Nullable Comparator<? super K> comparator() {
        checkOpen();
        return Comparator.naturalOrder().equals(queries.comparator) ? null : queries.comparator;
    }

    @Override
    public NavigableMap<K, V> asMap() {
        return SnapshotMap.of(this);
    }

    @Override
    public void close() {
        lease.close();
        Reference.reachabilityFence(this);
    }

    @Override
    public String toString() {
        return "snapshot of version " + lease.version();
    }
}
