package org.cmvbt;

/** Thrown by {@link MultiversionMap#snapshotAt} for a version that the map no longer keeps. */
public final class VersionReclaimedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The version that was asked for. */
    private final long version;

    /** Reports that the given version is gone. */
    public VersionReclaimedException(long version) {
        this(version, Retention.ALL_VERSIONS);
    }

    /** Reports that the given version is gone, and names the retention that would have kept it. */
    public VersionReclaimedException(long version, Retention wouldKeep) {
        super("version " + version + " has been reclaimed: to keep it, hold a snapshot of it open or build the map with"
                + " retention(Retention." + wouldKeep + ")");
        this.version = version;
    }

    /** Returns the version that was asked for. */
    public long version() {
        return version;
    }
}
