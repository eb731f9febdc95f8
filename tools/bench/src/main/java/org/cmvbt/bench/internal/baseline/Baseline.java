package org.cmvbt.bench.internal.baseline;

import static java.util.Objects.requireNonNull;

import org.cmvbt.MultiversionMap;
import org.cmvbt.WriteResult;
import org.jspecify.annotations.Nullable;

/** Reduces the five kinds of write to one method. */
abstract class Baseline<K, V> implements MultiversionMap<K, V> {
    /** What a write demands of the value that it finds. */
    @FunctionalInterface
    interface Precondition {
        boolean holdsFor(@Nullable Object previous);
    }

    /** Writes the value, or deletes the key if the value is null. */
    abstract WriteResult<V> write(K key, @Nullable V value, Precondition precondition);

    @Override
    public WriteResult<V> put(K key, V value) {
        return set(key, value, previous -> true);
    }

    @Override
    public WriteResult<V> insert(K key, V value) {
        return set(key, value, previous -> previous == null);
    }

    @Override
    public WriteResult<V> update(K key, V value) {
        return set(key, value, previous -> previous != null);
    }

    @Override
    public WriteResult<V> replace(K key, V expected, V value) {
        return set(key, value, expected::equals);
    }

    @Override
    public WriteResult<V> delete(K key) {
        return write(requireNonNull(key), null, previous -> previous != null);
    }

    private WriteResult<V> set(K key, V value, Precondition precondition) {
        return write(requireNonNull(key), requireNonNull(value), precondition);
    }

    static void requireIssued(long version, long newest) {
        if (version < 0 || version > newest) {
            throw new IllegalArgumentException("version " + version + " is not between 0 and " + newest);
        }
    }
}
