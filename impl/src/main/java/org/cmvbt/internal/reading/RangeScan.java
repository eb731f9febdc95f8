package org.cmvbt.internal.reading;

import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import org.cmvbt.internal.nodes.Selection;
import org.cmvbt.internal.reclamation.Lease;

/** A range query on a snapshot, which another thread may close at any moment. */
final class RangeScan<K, V> implements Iterator<Map.Entry<K, V>> {
    private final RangeQuery<K, V> query;
    private final Selection<K, V> rows;
    private final Lease lease;

    RangeScan(RangeQuery<K, V> query, Lease lease) {
        this.query = query;
        this.rows = query.rows;
        this.lease = lease;
    }

    @Override
    public boolean hasNext() {
        lease.checkNotClosedByThisThread();
        return !rows.isEmpty() || walkToNextLeaf();
    }

    @Override
    public Map.Entry<K, V> next() {
        if (rows.isEmpty() && !walkToNextLeaf()) {
            throw new NoSuchElementException();
        }
        int slot = rows.peek(query.descending);
        rows.advance(query.descending);
        K key = rows.key(slot);
        V value = rows.value(slot);
        lease.checkOpen();
        return Map.entry(key, value);
    }

    private boolean walkToNextLeaf() {
        lease.beginWalk();
        try {
            return query.nextLeaf();
        } finally {
            lease.endWalk();
        }
    }

    /** Passes all rows of a new, ascending scan to the action. It is one long walk, so no row needs to be vouched for. */
    void forEachRow(BiConsumer<? super K, ? super V> action) {
        Runnable check = lease::checkNotClosedByThisThread;
        lease.beginWalk();
        try {
            while (query.nextLeaf()) {
                rows.drainRecords(check, action);
                lease.checkOpen();
            }
        } finally {
            lease.endWalk();
        }
    }
}
