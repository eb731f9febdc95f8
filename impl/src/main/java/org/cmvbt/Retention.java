package org.cmvbt;

/** Which past versions a {@link ConcurrentMvbt} keeps. */
public enum Retention {
    /** Keeps every version for {@link MultiversionMap#snapshotAt}. Memory grows with the number of writes. */
    ALL_VERSIONS,

    /** Keeps what open snapshots need, and reclaims older versions in the course of later writes. */
    OPEN_SNAPSHOTS
}
