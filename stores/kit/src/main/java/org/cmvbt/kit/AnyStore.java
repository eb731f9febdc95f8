package org.cmvbt.kit;

/**
 * What a {@link Store} and a {@link TransactionalStore} have in common: what they promise, and steps that they may
 * have. Implement one of those two. A new store must be empty.
 */
@SuppressWarnings("try") // An adapter may throw anything, InterruptedException included.
public interface AnyStore extends AutoCloseable {
    /**
     * Returns whether a snapshot or transaction sees every write that had returned, or had been read, before it began. If
     * not, it may see any earlier state. The default is true.
     */
    default boolean snapshotsAreFresh() {
        return true;
    }

    /** Returns whether the key of no bytes may be used, as a key and as an end of a range. The default is true. */
    default boolean allowsEmptyKey() {
        return true;
    }

    /** Returns the length of the longest key that may be used, which must be 8 or more. By default there is no limit. */
    default int maxKeyLength() {
        return Integer.MAX_VALUE;
    }

    /** Returns the length of the longest value that may be used, which must be 8 or more. By default there is no limit. */
    default int maxValueLength() {
        return Integer.MAX_VALUE;
    }

    /**
     * Optional: flushes, compacts or collects garbage, none of which may change what anyone reads. One thread calls this
     * while others work, and while views and transactions are open. Give the store tiny buffers too, so that it does such
     * work by itself within a short life.
     */
    default void maintain() throws Exception {}

    /** Optional: closes the store and opens it again, with all its data. Nothing else is open or running meanwhile. */
    default void reopen() throws Exception {}

    /** Returns what reports call the store, such as {@code RocksDB 11.8.1}. The default is the name of the adapter. */
    default String nameAndVersion() {
        return getClass().getName();
    }

    /** Closes the store for good. Its files may go. */
    @Override
    default void close() throws Exception {}
}
