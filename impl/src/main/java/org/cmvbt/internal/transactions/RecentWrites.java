package org.cmvbt.internal.transactions;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * For each key, the version at which a commit last wrote it. A note is needed only while a transaction from before it is
 * open. Only the thread whose turn it is uses this.
 */
final class RecentWrites<K> {
    private static final int FEWEST_BETWEEN_PRUNINGS = 32;

    private final NavigableMap<K, Long> versions;

    /** A pruning looks at every note, so the next waits for as many writes as there were notes left. */
    private int writesUntilPruning = FEWEST_BETWEEN_PRUNINGS;

    RecentWrites(Comparator<? super K> comparator) {
        versions = new TreeMap<>(comparator);
    }

    /** The version of the key's last write, or 0 if that is too old to matter. */
    long versionOf(K key) {
        return versions.getOrDefault(key, 0L);
    }

    void note(K key, long version) {
        versions.put(key, version);
        writesUntilPruning--;
    }

    /** Returns one of the keys that has been written after the given version. */
    @Nullable
    K anyAfter(long version, Iterable<K> keys) {
        for (K key : keys) {
            if (versionOf(key) > version) {
                return key;
            }
        }
        return null;
    }

    /** Returns a key in one of the ranges that has been written after the given version. */
    @Nullable
    K anyInRangesAfter(long version, Iterable<Range<K>> ranges) {
        for (Range<K> range : ranges) {
            for (Map.Entry<K, Long> note : range.of(versions).entrySet()) {
                if (note.getValue() > version) {
                    return note.getKey();
                }
            }
        }
        return null;
    }

    void pruneIfDue(LongSupplier oldestInUse) {
        if (writesUntilPruning <= 0) {
            long oldest = oldestInUse.getAsLong();
            versions.values().removeIf(version -> version <= oldest);
            writesUntilPruning = versions.size() + FEWEST_BETWEEN_PRUNINGS;
        }
    }
}
