package org.cmvbt;

import org.jspecify.annotations.Nullable;

/**
 * A key whose value differs between two snapshots.
 *
 * @param before its value in the older one, or null if it was absent
 * @param after its value in the newer one, or null if it is absent
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public record Change<K, V>(
        K key, @Nullable V before, @Nullable V after) {}
