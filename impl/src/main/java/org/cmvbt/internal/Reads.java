package org.cmvbt.internal;

import java.util.Comparator;
import org.cmvbt.VersionReclaimedException;
import org.jspecify.annotations.Nullable;

/** Point queries and the three ways to open a snapshot (sections 4.3 and 5). Nothing here latches or restarts. */
final class Reads<K, V> {
    /** As a version: whatever is committed, visible to snapshots or not. */
    private static final long NEWEST = Long.MAX_VALUE;

    private final Parts<K, V> parts;
    private final Comparator<? super K> comparator;
    private final Seats seats;
    private final Watermark watermark;

    Reads(Parts<K, V> parts) {
        this.parts = parts;
        comparator = parts.comparator();
        seats = parts.seats();
        watermark = parts.watermark();
    }

    @Nullable
    V get(K key) {
        Seat seat = seats.take(watermark.visible());
        try {
            return pointQuery(key, NEWEST);
        } finally {
            seat.leave();
        }
    }

    /** Returns the key's value at a version that the caller keeps pinned. */
    @Nullable
    V pointQuery(K key, long version) {
        Node<K, V> node = parts.rootStar().at(version);
        while (node instanceof Inner<K, V> inner) {
            node = inner.child(inner.findChild(key, countAt(inner, version), comparator));
        }
        Leaf<K, V> leaf = (Leaf<K, V>) node;
        int count = countAt(leaf, version);
        return leaf.valueAt(leaf.locate(key, count, comparator), count);
    }

    /** Spares a plain get the cache miss of looking at versions. */
    private static int countAt(Node<?, ?> node, long version) {
        return version == NEWEST ? Status.count(node.status()) : node.countAt(version);
    }

    TreeSnapshot<K, V> snapshot() {
        // Pin first, choose second. Otherwise the chosen version could be reclaimed before anyone knows it is needed.
        Seat seat = seats.take(watermark.visible());
        try {
            return open(watermark.raiseVisible());
        } finally {
            seat.leave();
        }
    }

    TreeSnapshot<K, V> freshSnapshot() {
        watermark.awaitVisible(watermark.clock());
        return snapshot();
    }

    TreeSnapshot<K, V> snapshotAt(long version) {
        long issued = watermark.clock();
        if (version < 0 || version > issued) {
            throw new IllegalArgumentException("there is no version " + version + ": they run from 0 to " + issued);
        }
        Seat seat = seats.take(version);
        try {
            if (!parts.horizon().vetoSurveyAndAdmit(version)) {
                throw new VersionReclaimedException(version);
            }
            watermark.awaitVisible(version);
            return open(version);
        } finally {
            seat.leave();
        }
    }

    /** Hands a pinned version over to the registry, which protects it from now on. */
    private TreeSnapshot<K, V> open(long version) {
        TreeSnapshot<K, V> snapshot = new TreeSnapshot<>(parts, this, version);
        parts.openSnapshots().register(version);
        return snapshot;
    }
}
