package org.cmvbt.internal.view;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.function.BiConsumer;
import org.cmvbt.internal.keys.KeyRange;
import org.jspecify.annotations.Nullable;

/** Rows that never change, as a {@link SnapshotMap} needs them. Once they are closed, each method throws. */
public interface RowSource<K, V> {
    void checkOpen();

    /** The order of the keys, or null for their natural order. */
    @Nullable
    Comparator<? super K> comparator();

    @Nullable
    V get(K key);

    Iterator<Map.Entry<K, V>> rows(KeyRange<K> range, boolean descending);

    default void forEach(KeyRange<K> range, BiConsumer<? super K, ? super V> action) {
        rows(range, false).forEachRemaining(row -> action.accept(row.getKey(), row.getValue()));
    }

    default long count(KeyRange<K> range) {
        return RangeMap.count(rows(range, false));
    }
}
