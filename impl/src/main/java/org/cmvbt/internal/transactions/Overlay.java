package org.cmvbt.internal.transactions;

import java.util.Iterator;
import java.util.Map;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.view.RowSource;
import org.jspecify.annotations.Nullable;

/** A snapshot's rows with a transaction's own writes laid over them: a merge of two sorted lists, in which the writes win. */
final class Overlay<K, V> {
    private final RowSource<K, V> snapshot;
    private final long version;
    private final WriteSet<K, V> writes;
    private final long scan;
    private final KeyRange<K> range;
    private final boolean descending;

    private Iterator<Map.Entry<K, V>> rows;

    /** Taken from the rows and from the writes, and not merged yet. */
    private Map.@Nullable Entry<K, V> row;

    private Map.@Nullable Entry<K, WriteSet.Write<V>> write;

    /** Merged, and not returned yet. */
    private Map.@Nullable Entry<K, V> next;

    Overlay(RowSource<K, V> snapshot, long version, WriteSet<K, V> writes, KeyRange<K> range, boolean descending) {
        this.snapshot = snapshot;
        this.version = version;
        this.rows = snapshot.rows(range, descending);
        this.writes = writes;
        this.scan = writes.beginScan();
        this.range = range;
        this.descending = descending;
        this.write = writes.first(range, descending, scan);
    }

    /** Returns the next row without passing it, or null at the end. */
    Map.@Nullable Entry<K, V> peek() {
        K firstDeleted = null;
        while (next == null) {
            if (row == null && rows.hasNext()) {
                row = rows.next();
            }
            if (write == null) {
                next = row;
                row = null;
                break;
            }
            K key = write.getKey();
            merge(key, write.getValue().value());
            if (next == null) {
                firstDeleted = firstDeleted == null ? key : firstDeleted;
                passRun(firstDeleted, key);
            }
        }
        return next;
    }

    /** Notes that a run of deletes reaches from the first key to the second, and jumps to its end if it is known to go on. */
    private void passRun(K first, K reached) {
        DeletedRuns<K> runs = writes.runsFor(scan, version);
        if (runs == null) {
            return;
        }
        if (first != reached) {
            runs.add(descending ? reached : first, descending ? first : reached);
        }
        K end = runs.farEnd(reached, descending);
        if (range.comparator().compare(end, reached) != 0) {
            KeyRange<K> rest = range.onFrom(end, false, descending);
            Iterator<Map.Entry<K, V>> restOfRows = snapshot.rows(rest, descending);
            write = writes.first(rest, descending, scan);
            rows = restOfRows;
            row = null;
        }
    }

    void advance() {
        next = null;
    }

    /** Uses up whichever of the row and the write comes first, or both if they have the same key. */
    private void merge(K key, @Nullable V value) {
        Map.Entry<K, V> rival = row;
        int side = rival == null
                ? 1
                : Integer.signum(range.comparator().compare(rival.getKey(), key)) * (descending ? -1 : 1);
        if (side < 0) {
            next = rival;
        } else {
            write = writes.first(range.onFrom(key, false, descending), descending, scan);
            // As in the tree, a key that is present keeps its spelling.
            next = value == null ? null : Map.entry(rival != null && side == 0 ? rival.getKey() : key, value);
        }
        if (side <= 0) {
            row = null;
        }
    }
}
