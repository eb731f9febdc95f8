package org.cmvbt.internal.view;

import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;

/** The values of a {@link SnapshotMap}, in the order of their keys. */
final class Values<K, V> extends AbstractCollection<V> {
    private final SnapshotMap<K, V> map;

    Values(SnapshotMap<K, V> map) {
        this.map = map;
    }

    @Override
    public Iterator<V> iterator() {
        return map.project(Map.Entry::getValue);
    }

    @Override
    public Spliterator<V> spliterator() {
        return map.project(Map.Entry::getValue).spliterator(0, null);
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
