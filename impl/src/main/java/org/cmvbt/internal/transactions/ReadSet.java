package org.cmvbt.internal.transactions;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.view.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * What a serializable transaction has read. It never keeps a key that its caller could change, such as a buffer for lookups.
 * If such a key cannot be copied, the nearest keys of the snapshot stand in for it, which can only add conflicts.
 */
final class ReadSet<K, V> {
    /** The part of a scan's range that it has come through. */
    static final class Progress<K> {
        private final KeyRange<K> range;
        private final boolean descending;
        private @Nullable K lastKey;
        private boolean ended;

        Progress(KeyRange<K> range, boolean descending) {
            this.range = range;
            this.descending = descending;
        }

        /** The scan has shown that this key comes next, or if it is null, that none does. */
        void reach(@Nullable K key) {
            lastKey = key;
            ended = key == null;
        }

        private @Nullable KeyRange<K> read() {
            if (lastKey == null) {
                return ended ? range : null;
            }
            return range.onFrom(lastKey, true, !descending);
        }
    }

    private final KeyRange<K> all;
    private final KeyPolicy<K> policy;
    private final RowSource<K, V> snapshot;
    private final Set<K> keys;
    private final List<Progress<K>> scans = new ArrayList<>();

    ReadSet(KeyRange<K> all, KeyPolicy<K> policy, RowSource<K, V> snapshot) {
        this.all = all;
        this.policy = policy;
        this.snapshot = snapshot;
        this.keys = new TreeSet<>(all.comparator());
    }

    void addKey(K key) {
        K own = policy.detach(key);
        if (own != null) {
            keys.add(own);
        } else {
            addScan(all.only(key), false).reach(null);
        }
    }

    Progress<K> addScan(KeyRange<K> range, boolean descending) {
        KeyRange<K> kept = all;
        if (range.from() != null) {
            kept = withBound(kept, range.from(), range.fromInclusive(), true);
        }
        if (range.to() != null) {
            kept = withBound(kept, range.to(), range.toInclusive(), false);
        }
        Progress<K> progress = new Progress<>(kept, descending);
        scans.add(progress);
        return progress;
    }

    private KeyRange<K> withBound(KeyRange<K> range, K bound, boolean inclusive, boolean lower) {
        K own = policy.detach(bound);
        boolean included = inclusive;
        if (own == null) {
            Iterator<Map.Entry<K, V>> outwards = snapshot.rows(all.onFrom(bound, true, lower), lower);
            if (!outwards.hasNext()) {
                return range;
            }
            own = outwards.next().getKey();
            included &= all.comparator().compare(own, bound) == 0;
        }
        return range.onFrom(own, included, !lower);
    }

    /** Adds each key and each range that has been read to the list. */
    void addTo(List<KeyRange<K>> guarded) {
        keys.forEach(key -> guarded.add(all.only(key)));
        for (Progress<K> scan : scans) {
            KeyRange<K> read = scan.read();
            if (read != null) {
                guarded.add(read);
            }
        }
    }
}
