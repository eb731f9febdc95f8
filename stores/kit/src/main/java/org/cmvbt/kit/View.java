package org.cmvbt.kit;

import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The reads of a snapshot or a transaction. An iterator that is {@link AutoCloseable} is closed after use. */
@SuppressWarnings("try") // As in AnyStore.
public interface View extends AutoCloseable {
    /** Returns the key's value, or null if it has none. */
    byte @Nullable [] get(byte[] key) throws Exception;

    /** Returns the rows of {@code [from, to)} in ascending order. Null is an open end. */
    Iterator<Map.Entry<byte[], byte[]>> scan(byte @Nullable [] from, byte @Nullable [] to) throws Exception;

    /** Optional: returns the same rows as {@link #scan}, in descending order. It is called only if it is overridden. */
    default Iterator<Map.Entry<byte[], byte[]>> scanBackwards(byte @Nullable [] from, byte @Nullable [] to)
            throws Exception {
        throw new UnsupportedOperationException("scanBackwards");
    }

    @Override
    default void close() throws Exception {}
}
