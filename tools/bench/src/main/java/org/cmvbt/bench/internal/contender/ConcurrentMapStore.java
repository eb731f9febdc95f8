package org.cmvbt.bench.internal.contender;

import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/** The lookups and writes of a contender that is a {@link ConcurrentMap}. */
abstract class ConcurrentMapStore<K, V, M extends ConcurrentMap<K, V>> implements MeasuredMap<K, V> {
    final M map;

    ConcurrentMapStore(M map) {
        this.map = map;
    }

    @Override
    public @Nullable V get(K key) {
        return map.get(key);
    }

    @Override
    public boolean insert(K key, V value) {
        return map.putIfAbsent(key, value) == null;
    }

    @Override
    public boolean update(K key, V value) {
        return map.replace(key, value) != null;
    }

    @Override
    public boolean replace(K key, V expected, V value) {
        return map.replace(key, expected, value);
    }

    @Override
    public boolean delete(K key) {
        return map.remove(key) != null;
    }
}
