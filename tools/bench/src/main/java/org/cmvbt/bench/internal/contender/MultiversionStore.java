package org.cmvbt.bench.internal.contender;

import java.util.Iterator;
import java.util.Map;
import java.util.function.BiConsumer;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.jspecify.annotations.Nullable;

/** The cMVBT or one of the paper's baselines. */
public record MultiversionStore<K, V>(MultiversionMap<K, V> map) implements MeasuredMap<K, V> {
    @Override
    public @Nullable V get(K key) {
        return map.get(key);
    }

    @Override
    public boolean insert(K key, V value) {
        return map.insert(key, value).applied();
    }

    @Override
    public boolean update(K key, V value) {
        return map.update(key, value).applied();
    }

    @Override
    public boolean replace(K key, V expected, V value) {
        return map.replace(key, expected, value).applied();
    }

    @Override
    public boolean delete(K key) {
        return map.delete(key).applied();
    }

    @Override
    public void forEach(BiConsumer<K, V> action) {
        try (Snapshot<K, V> snapshot = map.snapshot()) {
            snapshot.forEach(action);
        }
    }

    @Override
    public void iterate(@Nullable K from, int limit, BiConsumer<K, V> action) {
        try (Snapshot<K, V> snapshot = map.snapshot()) {
            Iterator<Map.Entry<K, V>> rows = snapshot.scan(from, null);
            for (int i = 0; i < limit && rows.hasNext(); i++) {
                Map.Entry<K, V> row = rows.next();
                action.accept(row.getKey(), row.getValue());
            }
        }
    }
}
