package org.cmvbt.internal.view;

import java.util.Iterator;
import java.util.Map;
import org.cmvbt.internal.nodes.KeyRange;

/** Reads a range in either direction. */
public interface RowSource<K, V> {
    Iterator<Map.Entry<K, V>> rows(KeyRange<K> range, boolean descending);

    /** Counts the rows of a range. */
    default long count(KeyRange<K> range) {
        long count = 0;
        for (Iterator<?> rows = rows(range, false); rows.hasNext(); rows.next()) {
            count++;
        }
        return count;
    }
}
