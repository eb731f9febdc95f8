package org.cmvbt.internal.reading;

import java.util.List;
import java.util.Map;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.internal.nodes.KeyRange;
import org.cmvbt.internal.reclamation.Horizon;
import org.cmvbt.internal.reclamation.Lease;
import org.cmvbt.internal.reclamation.OpenSnapshots;
import org.cmvbt.internal.visibility.Seat;
import org.cmvbt.internal.visibility.Seats;
import org.cmvbt.internal.visibility.Watermark;
import org.jspecify.annotations.Nullable;

/** A get, and the three ways to open a snapshot (sections 4.3 and 5.1). Nothing here latches or restarts. */
public final class Reads<K, V> {
    private final Queries<K, V> queries;
    private final Seats seats;
    private final Watermark watermark;
    private final Horizon horizon;
    private final OpenSnapshots openSnapshots;

    public Reads(
            Queries<K, V> queries, Seats seats, Watermark watermark, Horizon horizon, OpenSnapshots openSnapshots) {
        this.queries = queries;
        this.seats = seats;
        this.watermark = watermark;
        this.horizon = horizon;
        this.openSnapshots = openSnapshots;
    }

    public @Nullable V get(K key) {
        Seat seat = seats.take(watermark.visible());
        try {
            return queries.pointQuery(key, Queries.NEWEST);
        } finally {
            seat.leave();
        }
    }

    /**
     * Like a get, for a range: copies up to so many rows, from the first leaf that has any. Each leaf is read as it was at
     * some moment of the call.
     */
    public List<Map.Entry<K, V>> firstRows(KeyRange<K> range, boolean descending, int most) {
        RangeQuery<K, V> query = queries.rangeQuery(range, descending, Queries.NEWEST);
        Seat seat = seats.take(watermark.visible());
        try {
            return query.nextLeaf() ? query.rows.copyRecords(descending, most) : List.of();
        } finally {
            seat.leave();
        }
    }

    public Snapshot<K, V> snapshot() {
        // Pin first, choose second. Otherwise the chosen version could be reclaimed before anyone knows it is needed.
        Seat seat = seats.take(watermark.visible());
        try {
            return open(watermark.raiseVisible());
        } finally {
            seat.leave();
        }
    }

    public Snapshot<K, V> freshSnapshot() {
        watermark.awaitVisible(watermark.clock());
        return snapshot();
    }

    public Snapshot<K, V> snapshotAt(long version) {
        long issued = watermark.clock();
        if (version < 0 || version > issued) {
            throw new IllegalArgumentException("there is no version " + version + ": they run from 0 to " + issued);
        }
        Seat seat = seats.take(version);
        try {
            if (!horizon.vetoSurveyAndAdmit(version)) {
                throw new VersionReclaimedException(version);
            }
            watermark.awaitVisible(version);
            return open(version);
        } finally {
            seat.leave();
        }
    }

    /** Hands a pinned version over to the registry, which protects it from now on. */
    private Snapshot<K, V> open(long version) {
        Snapshot<K, V> snapshot = new TreeSnapshot<>(queries, new Lease(openSnapshots, version));
        openSnapshots.register(version);
        return snapshot;
    }
}
