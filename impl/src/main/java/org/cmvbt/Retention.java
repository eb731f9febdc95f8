package org.cmvbt;

/**
 * Which past versions a {@link ConcurrentMvbt} keeps. Under each, a snapshot that becomes garbage without being closed is
 * released, and counted in {@link TreeStats#leakedSnapshots}.
 */
public enum Retention {
    /** Keeps every version for {@link MultiversionMap#snapshotAt}. Memory grows with the number of writes. */
    ALL_VERSIONS,

    /**
     * Keeps every version from the oldest open snapshot on, and reclaims older ones in the course of later writes. While a
     * snapshot stays open, memory grows with the number of writes.
     */
    OPEN_SNAPSHOTS,

    /**
     * Keeps the newest version and those of open snapshots, and nothing in between. Memory is bounded by one tree for each
     * of them, however many writes follow. This is the default.
     */
    OPEN_SNAPSHOTS_ONLY
}
