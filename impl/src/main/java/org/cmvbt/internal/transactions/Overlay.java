package org.cmvbt.internal.transactions;

import java.util.Iterator;
import java.util.Map;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.view.RowSource;
import org.jspecify.annotations.Nullable;

/** A snapshot's rows with a transaction's own writes laid over them: a merge of two sorted lists, in which the writes win. */
final class Overlay<K, V> {
    private final Iterator<Map.Entry<K, V>> rows;
    private final WriteSet<K, V> writes;
    private final long scan;
    private final KeyRange<K> range;
    private final boolean descending;

    /** Taken from the rows and from the writes, and not merged yet. */
    private Map.@Nullable Entry<K, V> row;

    private Map.@Nullable Entry<K, WriteSet.Write<V>> write;

    /** Merged, and not returned yet. */
    private Map.@Nullable Entry<K, V> next;

    Overlay(RowSource<K, V> snapshot, WriteSet<K, V> writes, KeyRange<K> range, boolean descending) {
        this.rows = snapshot.rows(range, descending);
        this.writes = writes;
        this.scan = writes.beginScan();
        this.range = range;
        this.descending = descending;
        this.write = writes.first(range, descending, scan);
    }

    /** Returns the next row without passing it, or null at the end. */
    Map.@Nullable Entry<K, V> peek() {
        while (next == null) {
            if (row == null && rows.hasNext()) {
                row = rows.next();
            }
            if (write == null) {
                next = row;
                row = null;
                break;
            }
            merge(write.getKey(), write.getValue().value());
        }
        return next;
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
