package org.cmvbt.internal.transactions;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The stretches of keys in which a transaction has deleted every row, as far as its scans have come across them. A scan jumps
 * over those, or else emptying a queue from its front would take quadratic time.
 */
final class DeletedRuns<K> {
    /** From the first deleted key of each run to its last. */
    private final NavigableMap<K, K> runs;

    private final Comparator<? super K> comparator;

    /** Another version may have rows within a run. */
    final long version;

    DeletedRuns(Comparator<? super K> comparator, long version) {
        this.runs = new TreeMap<>(comparator);
        this.comparator = comparator;
        this.version = version;
    }

    /** Returns the far end of the run that has the key, or the very same key if none has. */
    K farEnd(K key, boolean descending) {
        Map.Entry<K, K> run = runs.floorEntry(key);
        if (run == null || comparator.compare(key, run.getValue()) > 0) {
            return key;
        }
        return descending ? run.getKey() : run.getValue();
    }

    /** Notes that no row lies between two deleted keys. */
    void add(K low, K high) {
        K first = farEnd(low, true);
        K last = farEnd(high, false);
        runs.subMap(first, true, last, true).clear();
        runs.put(first, last);
    }

    /** Takes a key that is about to get a value out of its run, which then ends at its neighbours among the written keys. */
    void split(K key, NavigableMap<K, ?> written) {
        K first = farEnd(key, true);
        K last = farEnd(key, false);
        runs.remove(first);
        if (comparator.compare(first, key) < 0) {
            runs.put(first, requireNonNull(written.lowerKey(key)));
        }
        if (comparator.compare(key, last) < 0) {
            runs.put(requireNonNull(written.higherKey(key)), last);
        }
    }
}
