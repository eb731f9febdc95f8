package org.cmvbt;

/** Thrown by {@link Transaction#commit} if another transaction came first. Nothing was written, so it can be run again. */
public final class ConflictException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Object key;

    /** Reports a conflict on the given key. */
    public ConflictException(Object key) {
        super("another transaction has committed a write to the key " + key + " since this one began");
        this.key = key;
    }

    /** Returns a key that the other transaction wrote. It does not survive serialization, but the message does. */
    public Object key() {
        return key;
    }
}
