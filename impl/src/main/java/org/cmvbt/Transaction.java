package org.cmvbt;

import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes of a {@link TransactionalMap} that take effect together or not at all. Its reads include its own writes,
 * which no one else sees before the commit. Nothing but {@link #commit} ever waits or finds a conflict.
 *
 * <p>A transaction is for one thread at a time. A null key or value is refused with a {@link NullPointerException}. Once it
 * has ended, by {@code commit} or {@code close}, it and its iterators throw {@link IllegalStateException}.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public interface Transaction<K, V> extends AutoCloseable {
    /** Returns the key's value, or null if it has none. */
    @Nullable
    V get(K key);

    /** Sets the key's value. */
    void put(K key, V value);

    /** Removes the key's value. That counts as writing the key, even if it has none. */
    void delete(K key);

    /**
     * Returns the rows of a key range in key order, as they are at this call. The transaction may write while it iterates.
     * Rows are read as the iterator advances, and only as far as it has got counts as read.
     *
     * @param from the lowest key to include, or null to start at the first row
     * @param to the lowest key to leave out, or null to go on to the last row
     * @throws IllegalArgumentException if {@code from} is above {@code to}
     */
    Iterator<Map.Entry<K, V>> scan(@Nullable K from, @Nullable K to);

    /**
     * Returns what this transaction sees as a map that writes through, for navigation and descending scans. Each call on it
     * reads whatever it returns, so its {@code put} reads the key too. Its iterators are like those of {@link #scan}.
     *
     * @throws UnsupportedOperationException by default, but never for the library's transactions
     */
    default NavigableMap<K, V> asMap() {
        throw new UnsupportedOperationException("this transaction has no view");
    }

    /**
     * Makes all writes visible at once, and ends the transaction even if it throws. If the comparator throws or memory runs
     * out, nothing is written. After a stack overflow, all is written or nothing. A transaction that has only read never
     * waits or fails here.
     *
     * @throws ConflictException if its {@link Isolation} forbids the commit
     * @throws java.util.concurrent.CancellationException if it is interrupted while it waits for a transaction with precedence
     */
    void commit();

    /** Rolls the transaction back, unless it has ended already. */
    @Override
    void close();
}
