package org.cmvbt.internal.reading;

import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.reclamation.Horizon;
import org.cmvbt.internal.reclamation.OpenSnapshots;
import org.cmvbt.internal.visibility.FailedCalls;
import org.cmvbt.internal.visibility.Seat;
import org.cmvbt.internal.visibility.Seats;
import org.cmvbt.internal.visibility.Watermark;
import org.jspecify.annotations.Nullable;

/** Opens snapshots (section 5.1). Nothing here latches, restarts or waits. */
public final class Snapshots<K, V> {
    private final Queries<K, V> queries;
    private final Seats seats;
    private final Watermark watermark;
    private final Horizon horizon;
    private final OpenSnapshots<K, V> openSnapshots;

    public Snapshots(
            Queries<K, V> queries,
            Seats seats,
            Watermark watermark,
            Horizon horizon,
            OpenSnapshots<K, V> openSnapshots) {
        this.queries = queries;
        this.seats = seats;
        this.watermark = watermark;
        this.horizon = horizon;
        this.openSnapshots = openSnapshots;
    }

    public Snapshot<K, V> snapshot() {
        // Pin first, choose second. Otherwise the chosen version could be reclaimed before anyone knows it is needed.
        return FailedCalls.inSeat(seats, watermark.visible(), seat -> open(seat, watermark.raiseToClock()));
    }

    public Snapshot<K, V> snapshotAt(long version) {
        long issued = watermark.clock();
        if (version < 0 || version > issued) {
            throw new IllegalArgumentException("there is no version " + version + ": they run from 0 to " + issued);
        }
        Snapshot<K, V> snapshot =
                openSnapshots.keepsOnlyOpenVersions() ? newestOrOpen(version) : fromHorizonOn(version);
        if (snapshot == null) {
            throw new VersionReclaimedException(version, retentionThatKeeps(version));
        }
        return snapshot;
    }

    private Retention retentionThatKeeps(long version) {
        return openSnapshots.oldestFrom(0) <= version ? Retention.OPEN_SNAPSHOTS : Retention.ALL_VERSIONS;
    }

    private @Nullable Snapshot<K, V> fromHorizonOn(long version) {
        if (horizon.hasPassed(version)) {
            return null;
        }
        return FailedCalls.inSeat(
                seats, version, seat -> horizon.admit(version) ? overtakeAndOpen(seat, version) : null);
    }

    private Snapshot<K, V> overtakeAndOpen(Seat seat, long version) {
        watermark.raiseToClock();
        return open(seat, version);
    }

    /** Never pins an old version, which would keep all that came after it. */
    private @Nullable Snapshot<K, V> newestOrOpen(long version) {
        return FailedCalls.inSeat(
                seats,
                watermark.visible(),
                seat -> version == watermark.raiseToClock()
                        ? open(seat, version)
                        : openSnapshots.join(version, root -> register(seat, version, root, true)));
    }

    private Snapshot<K, V> open(Seat seat, long version) {
        return register(seat, version, queries.root(version), false);
    }

    /** Hands a version over to the registry, which protects it from now on. */
    private Snapshot<K, V> register(Seat seat, long version, Node<K, V> root, boolean joining) {
        TreeSnapshot<K, V> snapshot = new TreeSnapshot<>(queries, openSnapshots, version, root);
        seat.onFailure(snapshot.lease::close);
        openSnapshots.register(snapshot.lease, joining);
        return snapshot;
    }
}
