package org.cmvbt.internal.view;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** The keys of a {@link RangeMap}. */
final class KeySet<K, V> extends RowSet<K, V, K> implements NavigableSet<K> {
    private static final long serialVersionUID = 1L;

    KeySet(RangeMap<K, V, ?> map) {
        super(map);
    }

    @Override
    public Iterator<K> iterator() {
        return new Projection<>(map, Map.Entry::getKey);
    }

    @Override
    public Iterator<K> descendingIterator() {
        return descendingSet().iterator();
    }

    @Override
    public Spliterator<K> spliterator() {
        return new Projection<>(map, true, Map.Entry::getKey)
                .spliterator(Spliterator.DISTINCT | Spliterator.SORTED, comparator());
    }

    @Override
    public boolean contains(@Nullable Object key) {
        return map.containsKey(key);
    }

    @Override
    public boolean remove(@Nullable Object key) {
        return map.remove(key) != null;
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
    public @Nullable K pollFirst() {
        return RangeMap.keyOrNull(map.pollFirstEntry());
    }

    @Override
    public @Nullable K pollLast() {
        return RangeMap.keyOrNull(map.pollLastEntry());
    }

    @Override
    public NavigableSet<K> descendingSet() {
        return map.descendingKeySet();
    }

    @Override
    public NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
        return map.subMap(from, fromInclusive, to, toInclusive).navigableKeySet();
    }

    @Override
    public NavigableSet<K> headSet(K to, boolean inclusive) {
        return map.headMap(to, inclusive).navigableKeySet();
    }

    @Override
    public NavigableSet<K> tailSet(K from, boolean inclusive) {
        return map.tailMap(from, inclusive).navigableKeySet();
    }

    @Override
    public NavigableSet<K> subSet(K from, K to) {
        return map.subMap(from, true, to, false).navigableKeySet();
    }

    @Override
    public NavigableSet<K> headSet(K to) {
        return map.headMap(to, false).navigableKeySet();
    }

    @Override
    public NavigableSet<K> tailSet(K from) {
        return map.tailMap(from, true).navigableKeySet();
    }
}
