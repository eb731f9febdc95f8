package org.cmvbt.model.internal.driver;

import java.time.Duration;
import org.cmvbt.Retention;

/**
 * How to drive a map.
 *
 * @param seed decides what the readers ask for
 * @param retention what the map promises to keep; under {@code ALL_VERSIONS} a reclaimed version is a failure
 * @param fresh whether even {@code snapshot()} must hold every write that has returned, as our tree's must
 * @param patience how long the run may stand still before it counts as hung
 */
public record DriverSettings(
        int writers, int readers, long seed, Retention retention, boolean fresh, Scans scans, Duration patience) {
    public static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(30);

    /** What is kept of each scan, and so how much the readers can afford to scan. */
    public enum Scans {
        /** A digest, in constant space. */
        DIGESTED(32),

        /** The rows, so that a wrong one can be named and the history can be written to a file. */
        LISTED(4);

        final int rowsPerWrite;

        Scans(int rowsPerWrite) {
            this.rowsPerWrite = rowsPerWrite;
        }
    }

    public DriverSettings {
        if (writers < 1 || readers < 0) {
            throw new IllegalArgumentException(writers + " writers and " + readers + " readers");
        }
    }
}
