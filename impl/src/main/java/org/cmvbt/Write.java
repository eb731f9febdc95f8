package org.cmvbt;

import org.jspecify.annotations.Nullable;

/**
 * One write that was applied.
 *
 * @param value what it gave the key, or null if it deleted the key
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public record Write<K, V>(long version, K key, @Nullable V value) {}
