package org.cmvbt.internal.live;

import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.nodes.Records;
import org.cmvbt.internal.reading.Reads;

/**
 * The newest rows of a range, copied a leaf at a time. Between two leaves it holds no node and no pin, and it finds its
 * place again by the last key.
 */
final class LiveRows<K, V> implements Iterator<Map.Entry<K, V>> {
    private final Reads<K, V> reads;
    private final boolean descending;

    /** What lies beyond the rows that have been copied. */
    private KeyRange<K> rest;

    private Records<K, V> copied = Records.none();
    private int next;
    private boolean ended;

    LiveRows(Reads<K, V> reads, KeyRange<K> range, boolean descending) {
        this.reads = reads;
        this.rest = range;
        this.descending = descending;
    }

    @Override
    public boolean hasNext() {
        if (next == copied.size() && !ended) {
            if (next > 0) {
                K last = copied.get(next - 1).getKey();
                rest = descending ? rest.downFrom(last, false) : rest.upFrom(last, false);
            }
            copied = reads.firstRows(rest, descending, Integer.MAX_VALUE);
            next = 0;
            ended = copied.size() == 0;
        }
        return !ended;
    }

    @Override
    public Map.Entry<K, V> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return copied.get(next++);
    }
}
