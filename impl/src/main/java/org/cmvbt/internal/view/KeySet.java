package org.cmvbt.internal.view;

import java.util.AbstractSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** The keys of a {@link SnapshotMap}. */
final class KeySet<K, V> extends AbstractSet<K> implements NavigableSet<K> {
    private final SnapshotMap<K, V> map;

    KeySet(SnapshotMap<K, V> map) {
        this.map = map;
    }

    @Override
    public Iterator<K> iterator() {
        return map.project(Map.Entry::getKey);
    }

    @Override
    public Iterator<K> descendingIterator() {
        return descendingSet().iterator();
    }

    @Override
    public Spliterator<K> spliterator() {
        return map.project(Map.Entry::getKey).spliterator(Spliterator.DISTINCT | Spliterator.SORTED, comparator());
    }

    @Override
    public int size() {
        return map.size();
    }

    @Override
    public boolean isEmpty() {
        return map.isEmpty();
    }

    @Override
    public boolean contains(@Nullable Object key) {
        return map.containsKey(key);
    }

    @Override
    public @Nullable Comparator<? super K> comparator() {
        return map.comparator();
    }

    @Override
    public K first() {
        return map.firstKey();
    }

    @Override
    public K last() {
        return map.lastKey();
    }

    @Override
    public @Nullable K lower(K key) {
        return map.lowerKey(key);
    }

    @Override
    public @Nullable K floor(K key) {
        return map.floorKey(key);
    }

    @Override
    public @Nullable K ceiling(K key) {
        return map.ceilingKey(key);
    }

    @Override
    public @Nullable K higher(K key) {
        return map.higherKey(key);
    }

    @Override
    public K pollFirst() {
        throw ReadOnlyMap.readOnly();
    }

    @Override
    public K pollLast() {
        throw ReadOnlyMap.readOnly();
    }

    @Override
    public NavigableSet<K> descendingSet() {
        return map.descendingKeySet();
    }

    @Override
    public NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
        return map.subMap(from, fromInclusive, to, toInclusive).keySet();
    }

    @Override
    public NavigableSet<K> headSet(K to, boolean inclusive) {
        return map.headMap(to, inclusive).keySet();
    }

    @Override
    public NavigableSet<K> tailSet(K from, boolean inclusive) {
        return map.tailMap(from, inclusive).keySet();
    }

    @Override
    public NavigableSet<K> subSet(K from, K to) {
        return map.subMap(from, to).keySet();
    }

    @Override
    public NavigableSet<K> headSet(K to) {
        return map.headMap(to).keySet();
    }

    @Override
    public NavigableSet<K> tailSet(K from) {
        return map.tailMap(from).keySet();
    }
}
