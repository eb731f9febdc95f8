package org.cmvbt.internal.view;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** The rows of a {@link SnapshotMap}. */
final class EntrySet<K, V> extends AbstractSet<Map.Entry<K, V>> {
    private final SnapshotMap<K, V> map;

    EntrySet(SnapshotMap<K, V> map) {
        this.map = map;
    }

    @Override
    public Iterator<Map.Entry<K, V>> iterator() {
        return map.project(row -> row);
    }

    @Override
    public Spliterator<Map.Entry<K, V>> spliterator() {
        return map.project(row -> row).spliterator(Spliterator.DISTINCT, null);
    }

    @Override
    public boolean contains(@Nullable Object other) {
        return other instanceof Map.Entry<?, ?> row
                && row.getKey() != null
                && row.getValue() != null
                && row.getValue().equals(map.get(row.getKey()));
    }

    @Override
    public int size() {
        return map.size();
    }

    @Override
    public boolean isEmpty() {
        return map.isEmpty();
    }
}
