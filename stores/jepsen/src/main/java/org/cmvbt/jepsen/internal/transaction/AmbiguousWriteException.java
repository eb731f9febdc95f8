package org.cmvbt.jepsen.internal.transaction;

/** A history that cannot be judged, since a read would not tell which write it saw. */
public final class AmbiguousWriteException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final int first;
    private final int second;

    AmbiguousWriteException(Participant first, Participant second, String cause) {
        super(cause);
        this.first = first.call.number();
        this.second = second.call.number();
    }

    /** Returns the number of the call with the first of the two writes. */
    public int first() {
        return first;
    }

    /** Returns the number of the call with the second. */
    public int second() {
        return second;
    }
}
