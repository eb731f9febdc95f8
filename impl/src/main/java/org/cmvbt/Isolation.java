package org.cmvbt;

/** How far a {@link Transaction} is shielded from those that commit while it runs. Each level prevents more. */
public enum Isolation {
    /** Each read sees the newest commit, and nothing is checked. So two reads may disagree, and an update may be lost. */
    READ_COMMITTED,

    /**
     * All reads see the commits that came before the transaction began. Its commit fails if another has since written a
     * key that it writes too. Two transactions can still each change what the other has read, which is write skew.
     */
    SNAPSHOT,

    /**
     * As {@link #SNAPSHOT}, but the commit also fails if another has written a key that this one looked up, found or not,
     * or any key in a range as far as it has scanned it. So the outcome is as if the transactions had run one at a time.
     */
    SERIALIZABLE
}
