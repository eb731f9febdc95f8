package org.cmvbt.kit;

/** A transaction of a {@link TransactionalStore}. Its reads include its own writes. */
@SuppressWarnings("try") // As in AnyStore.
public interface StoreTransaction extends View {
    /** Sets the key's value, which may be empty. */
    void put(byte[] key, byte[] value) throws Exception;

    /** Removes the key, whether it is present or not. */
    void delete(byte[] key) throws Exception;

    /** Makes all writes take effect together. Only {@link #close} follows. */
    void commit() throws Exception;

    /** Rolls back, unless the commit has returned. It is called once on every transaction, also after a conflict. */
    @Override
    void close() throws Exception;
}
