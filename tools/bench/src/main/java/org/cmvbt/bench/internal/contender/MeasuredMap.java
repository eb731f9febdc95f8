package org.cmvbt.bench.internal.contender;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What an experiment asks of a contender. Each serves it in its own fastest way. Writes say whether they applied. */
public interface MeasuredMap<K, V> {
    @Nullable
    V get(K key);

    boolean insert(K key, V value);

    boolean update(K key, V value);

    boolean replace(K key, V expected, V value);

    boolean delete(K key);

    /** Whether a scan shows the map as it was at one moment. */
    default boolean hasSnapshots() {
        return true;
    }

    /** Passes on all rows in key order, from a new snapshot if the contender has snapshots. */
    void forEach(BiConsumer<K, V> action);

    /** Like {@link #forEach}, but through an iterator, which starts at a key (null: the first) and may stop early. */
    void iterate(@Nullable K from, int limit, BiConsumer<K, V> action);
}
