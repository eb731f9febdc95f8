package org.cmvbt.jepsen.internal.transaction;

/** A history that cannot be judged, since a read would not tell which write it saw. */
public final class AmbiguousWriteException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** The numbers of the calls with the two writes. */
    public final int first;

    public final int second;

    AmbiguousWriteException(Participant first, Participant second, String cause) {
        super(cause);
        this.first = first.call.number();
        this.second = second.call.number();
    }
}
