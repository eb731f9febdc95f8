package org.cmvbt.internal.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.cmvbt.Snapshot;
import org.cmvbt.internal.nodes.KeyRange;

/** The rows of a snapshot that can only scan forwards. To go backwards, it reads the whole range first. */
public record ScannedRows<K, V>(Snapshot<K, V> snapshot) implements RowSource<K, V> {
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
