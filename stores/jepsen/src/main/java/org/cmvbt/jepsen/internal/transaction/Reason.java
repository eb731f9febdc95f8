package org.cmvbt.jepsen.internal.transaction;

/** Why one transaction must come before another, from the plainest reason to the most roundabout. */
enum Reason {
    /** The second wrote a later version of a key. */
    OVERWRITTEN("ww"),
    /** The second read the first one's version. */
    READ("wr"),
    /** The first read a version, and the second wrote a later one. */
    MISSED("rw"),
    /** The second is a later transaction of the same process. */
    FOLLOWED("session"),
    /** The first returned before the second began. */
    RETURNED("real-time"),
    /** Like {@link #MISSED}: the version was there before the second began. */
    MISSED_LATER_START("rw"),
    /** Like {@link #MISSED}: the version was there before a reader of the second one's version began. */
    MISSED_LATER_READ("rw"),
    /** Like {@link #MISSED}: a witness saw the version's writer, and read or wrote the second one's version. */
    MISSED_BY_WITNESS("rw"),
    /** Like {@link #OVERWRITTEN}: a witness saw the first, and read or wrote the second one's version. */
    OVERWRITTEN_BY_WITNESS("ww");

    final String kind;

    /** Whether it is an anti-dependency, which snapshot isolation allows in a cycle if another follows at once. */
    final boolean isAnti;

    Reason(String kind) {
        this.kind = kind;
        isAnti = kind.equals("rw");
    }

    /** Puts {@link #FOLLOWED} or {@link #RETURNED} into words. */
    String between(Participant first, Participant second) {
        return this == FOLLOWED
                ? first + " came before " + second + " in the same process"
                : first + " returned before " + second + " began";
    }

    boolean restsOnRealTime() {
        return this == RETURNED || this == MISSED_LATER_START || this == MISSED_LATER_READ;
    }
}
