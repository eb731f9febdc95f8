package org.cmvbt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.view.RowSource;
import org.jspecify.annotations.Nullable;

/** The rows of a snapshot that can only scan forwards. To go backwards, it reads the whole range first. */
record ScannedRows<K, V>(Snapshot<K, V> snapshot) implements RowSource<K, V> {
    /** Relies on a closed snapshot refusing every use. */
    @Override
    public void checkOpen() {
        snapshot.version();
    }

    @Override
    public @Nullable Comparator<? super K> comparator() {
        return snapshot.comparator();
    }

    @Override
    public @Nullable V get(K key) {
        return snapshot.get(key);
    }

    @Override
    public Iterator<Map.Entry<K, V>> rows(KeyRange<K> range, boolean descending) {
        Stream<Map.Entry<K, V>> rows = StreamSupport.stream(
                        Spliterators.spliteratorUnknownSize(snapshot.scan(range.from(), null), Spliterator.ORDERED),
                        false)
                .dropWhile(row -> range.isBelow(row.getKey()))
                .takeWhile(row -> !range.isAbove(row.getKey()));
        if (!descending) {
            return rows.iterator();
        }
        List<Map.Entry<K, V>> reversed = new ArrayList<>(rows.toList());
        Collections.reverse(reversed);
        return reversed.iterator();
    }
}
