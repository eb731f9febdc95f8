package org.cmvbt.kit;

/** A store that can put, delete and take a snapshot. On many threads, each write must take effect at one instant. */
@SuppressWarnings("try") // As in AnyStore.
public interface Store extends AnyStore {
    /** Sets the key's value, which may be empty. */
    void put(byte[] key, byte[] value) throws Exception;

    /** Removes the key, whether it is present or not. */
    void delete(byte[] key) throws Exception;

    /** Returns one state of the store, which does not change until it is closed. Writes go on meanwhile. */
    View snapshot() throws Exception;
}
