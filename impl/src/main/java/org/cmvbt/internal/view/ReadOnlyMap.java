package org.cmvbt.internal.view;

import java.util.Map;
import java.util.NavigableMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.cmvbt.internal.keys.KeyRange;

/**
 * Refuses every call that could change a map, even one that would happen to change nothing. The JDK's unmodifiable
 * wrapper does that too, but its key set is not navigable.
 */
abstract class ReadOnlyMap<K, V> extends RangeMap<K, V, NavigableMap<K, V>> {
    private static final long serialVersionUID = 1L;

    ReadOnlyMap(KeyRange<K> range, boolean descending) {
        super(range, descending);
    }

    private static UnsupportedOperationException readOnly() {
        return new UnsupportedOperationException("a snapshot cannot be changed");
    }

    @Override
    public final V put(K key, V value) {
        throw readOnly();
    }

    @Override
    public final void putAll(Map<? extends K, ? extends V> rows) {
        throw readOnly();
    }

    @Override
    public final V putIfAbsent(K key, V value) {
        throw readOnly();
    }

    @Override
    public final V remove(Object key) {
        throw readOnly();
    }

    @Override
    public final boolean remove(Object key, Object value) {
        throw readOnly();
    }

    @Override
    public final void clear() {
        throw readOnly();
    }

    @Override
    public final V replace(K key, V value) {
        throw readOnly();
    }

    @Override
    public final boolean replace(K key, V expected, V value) {
        throw readOnly();
    }

    @Override
    public final void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        throw readOnly();
    }

    @Override
    public final V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        throw readOnly();
    }

    @Override
    public final V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        throw readOnly();
    }

    @Override
    public final V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        throw readOnly();
    }

    @Override
    public final V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        throw readOnly();
    }

    @Override
    public final Entry<K, V> pollFirstEntry() {
        throw readOnly();
    }

    @Override
    public final Entry<K, V> pollLastEntry() {
        throw readOnly();
    }
}
