package org.cmvbt;

import org.jspecify.annotations.Nullable;

/**
 * What a write did.
 *
 * @param applied whether the write's condition held, so that it changed the map
 * @param version the version that the write created, or 0 if it was rejected
 * @param previous the value that the write found, even if it was rejected, or null if the key had none
 * @param <V> the type of values
 */
public record WriteResult<V>(
        boolean applied, long version, @Nullable V previous) {}
