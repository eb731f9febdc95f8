package org.cmvbt.bench.internal.baseline;

import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLongArray;
import org.cmvbt.Retention;
import org.cmvbt.VersionReclaimedException;

/** Issues the versions of a {@link VersionListMap}, and knows which of them snapshots can still ask for. */
final class VersionClock {
    /** The horizon is worked out anew after this many writes. */
    private static final int SURVEY_INTERVAL = 1024;

    /** The clock has a cache line to itself, in the middle of an array. */
    private static final int MIDDLE = 8;

    private final AtomicLongArray clock = new AtomicLongArray(2 * MIDDLE + 1);
    private final TreeMap<Long, Integer> openSnapshots = new TreeMap<>();
    private final boolean reclaims;
    private volatile long horizon;

    VersionClock(Retention retention) {
        reclaims = retention != Retention.ALL_VERSIONS;
    }

    boolean reclaims() {
        return reclaims;
    }

    long issue() {
        return clock.incrementAndGet(MIDDLE);
    }

    /** No snapshot is older than this, nor ever will be. */
    long horizon() {
        return horizon;
    }

    /** To be called outside any latch. */
    void afterWrite(long version) {
        if (reclaims && version % SURVEY_INTERVAL == 0) {
            survey();
        }
    }

    synchronized void survey() {
        horizon = openSnapshots.isEmpty() ? clock.get(MIDDLE) : openSnapshots.firstKey();
    }

    synchronized long openNewest() {
        return open(clock.get(MIDDLE));
    }

    synchronized long open(long version) {
        Baseline.requireIssued(version, clock.get(MIDDLE));
        if (version < horizon) {
            throw new VersionReclaimedException(version);
        }
        openSnapshots.merge(version, 1, Integer::sum);
        return version;
    }

    synchronized void close(long version) {
        openSnapshots.computeIfPresent(version, (same, count) -> count == 1 ? null : count - 1);
    }
}
