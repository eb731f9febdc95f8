package org.cmvbt.model;

import org.jspecify.annotations.Nullable;

/**
 * An entry of the sequential MVBT, which belongs to the versions {@code [start, end)}.
 *
 * <p>A version split copies references, so one entry may stand in a live node and in dead ones. Ending it later does
 * the dead nodes no harm, since they are read only at versions before their death.
 */
abstract sealed class Entry<K, V> {
    /** The end of a live entry, which the paper writes as a star. */
    private static final long OPEN = -1;

    /** A row's key, or the lowest key that a child may hold. Null is below every key. */
    final @Nullable K key;

    final long start;
    private long end = OPEN;

    private Entry(@Nullable K key, long start) {
        this.key = key;
        this.start = start;
    }

    final boolean isLive() {
        return end == OPEN;
    }

    final boolean belongsTo(long version) {
        return start <= version && (isLive() || version < end);
    }

    final void endAt(long version) {
        end = version;
    }

    /** An entry of a leaf. */
    static final class Row<K, V> extends Entry<K, V> {
        final V value;

        Row(K key, V value, long start) {
            super(key, start);
            this.value = value;
        }
    }

    /** An entry of an inner node. At each version its keys reach up to the next entry of that version. */
    static final class Child<K, V> extends Entry<K, V> {
        final OracleNode<K, V> node;

        Child(@Nullable K lowerFence, OracleNode<K, V> node, long start) {
            super(lowerFence, start);
            this.node = node;
        }
    }
}
