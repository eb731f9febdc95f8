package org.cmvbt.internal.reading;

import java.lang.ref.Reference;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import org.cmvbt.internal.nodes.Selection;
import org.cmvbt.internal.reclamation.Lease;

/** A range query on a snapshot, which another thread may close at any moment. */
@SuppressWarnings("ReachabilityFenceUsage") // A fence on the path that returns holds for all that comes before it.
final class RangeScan<K, V> implements Iterator<Map.Entry<K, V>> {
    private final RangeQuery<K, V> query;
    private final Selection<K, V> rows;
    private final Lease<K, V> lease;

    /** Kept reachable until each call is over, or the snapshot might be taken for a leak and closed under it. */
    private final Object snapshot;

    RangeScan(RangeQuery<K, V> query, Lease<K, V> lease, Object snapshot) {
        this.query = query;
        this.rows = query.rows;
        this.lease = lease;
        this.snapshot = snapshot;
    }

    @Override
    public boolean hasNext() {
        lease.checkNotClosedByThisThread();
        boolean more = !rows.isEmpty() || lease.walk(query::nextLeaf);
        Reference.reachabilityFence(snapshot);
        return more;
    }

    @Override
    public Map.Entry<K, V> next() {
        if (rows.isEmpty() && !hasNext()) {
            throw new NoSuchElementException();
        }
        int slot = rows.peek(query.descending);
        K key = rows.key(slot);
        V value = rows.value(slot);
        lease.checkOpen();
        Reference.reachabilityFence(snapshot);
        Map.Entry<K, V> row = Map.entry(key, value);
        rows.advance(query.descending);
        return row;
    }

    /** Passes all rows of a new, ascending scan to the action. It is one long walk, so no row needs to be vouched for. */
    void forEachRow(BiConsumer<? super K, ? super V> action) {
        Runnable check = lease::checkNotClosedByThisThread;
        lease.walk(() -> {
            while (query.nextLeaf()) {
                rows.drainRecords(check, action);
                lease.checkOpen();
            }
            return true;
        });
        Reference.reachabilityFence(snapshot);
    }

    /** If both scans are between two leaves, moves them past those that have not changed. */
    void passLeavesSharedWith(RangeScan<K, V> other) {
        if (rows.isEmpty() && other.rows.isEmpty()) {
            lease.walk(() -> other.lease.walk(() -> {
                query.passLeavesSharedWith(other.query);
                return true;
            }));
        }
    }

    /** Counts the rows of a new scan, leaf by leaf. */
    long count() {
        long count = lease.walk(query::count);
        Reference.reachabilityFence(snapshot);
        return count;
    }
}
