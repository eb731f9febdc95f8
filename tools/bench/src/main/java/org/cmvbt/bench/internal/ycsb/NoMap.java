package org.cmvbt.bench.internal.ycsb;

import java.util.function.BiConsumer;
import org.cmvbt.bench.internal.contender.MeasuredMap;
import org.jspecify.annotations.Nullable;

/** Stores nothing, and answers every read with the first record that it was given. It shows what the client costs. */
final class NoMap<K, V> implements MeasuredMap<K, V> {
    private @Nullable V first;

    @Override
    public @Nullable V get(K key) {
        return first;
    }

    @Override
    public boolean insert(K key, V value) {
        if (first == null) {
            first = value;
        }
        return true;
    }

    @Override
    public boolean update(K key, V value) {
        return true;
    }

    @Override
    public boolean replace(K key, V expected, V value) {
        return true;
    }

    @Override
    public boolean delete(K key) {
        return true;
    }

    @Override
    public void forEach(BiConsumer<K, V> action) {}

    @Override
    public void iterate(@Nullable K from, int limit, BiConsumer<K, V> action) {
        for (int i = 0; i < limit && from != null && first != null; i++) {
            action.accept(from, first);
        }
    }
}
