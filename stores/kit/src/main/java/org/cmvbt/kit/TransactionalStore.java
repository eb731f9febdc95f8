package org.cmvbt.kit;

import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;

/** A store that runs transactions. Of two that write a key, the one that commits later must win. */
@SuppressWarnings("try") // As in AnyStore.
public interface TransactionalStore extends AnyStore {
    /** Starts a transaction. */
    StoreTransaction begin() throws Exception;

    /**
     * Returns the level that the store promises. The kit looks for the anomalies that this level forbids, and leaves it to
     * the store how and when it prevents them.
     */
    Isolation isolation();

    /**
     * Returns whether an exception from any call on a transaction means that it lost to another and will write nothing, as
     * after a deadlock. Any other exception is a finding, unless its text speaks of a lock or a conflict while another
     * transaction is open: then there is no verdict. The default accepts a {@link ConflictException}.
     */
    default boolean isConflict(Exception thrown) {
        return thrown instanceof ConflictException;
    }

    /**
     * Returns whether one thread may have several transactions open, of which no two write the same key. Return false if
     * they could still wait for each other, as with read locks or a single writer. The default is true.
     */
    default boolean transactionsInterleave() {
        return true;
    }
}
