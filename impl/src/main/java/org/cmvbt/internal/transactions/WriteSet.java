package org.cmvbt.internal.transactions;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.cmvbt.internal.keys.KeyRange;
import org.jspecify.annotations.Nullable;

/** A transaction's own writes. A scan sees them as they were when it began, and yet copies none. */
final class WriteSet<K, V> {
    /**
     * A key's value, or null for a delete.
     *
     * @param scans how many scans had begun before it, none of which sees it
     * @param earlier what those see
     */
    record Write<V>(@Nullable V value, long scans, @Nullable Write<V> earlier) {}

    private final NavigableMap<K, Write<V>> writes;
    private final Comparator<? super K> comparator;
    private long scans;

    /** How many scans had begun at the last write. */
    private long scansAtLastWrite;

    private @Nullable DeletedRuns<K> runs;

    WriteSet(Comparator<? super K> comparator) {
        this.writes = new TreeMap<>(comparator);
        this.comparator = comparator;
    }

    void put(K key, @Nullable V value) {
        if (runs != null && value != null) {
            runs.split(key, writes);
        }
        scansAtLastWrite = scans;
        writes.compute(
                key, (same, old) -> new Write<>(value, scans, old != null && old.scans == scans ? old.earlier : old));
    }

    @Nullable
    Write<V> get(K key) {
        return writes.isEmpty() ? null : writes.get(key);
    }

    Set<K> keys() {
        return writes.keySet();
    }

    void forEach(BiConsumer<K, @Nullable V> action) {
        writes.forEach((key, write) -> action.accept(key, write.value));
    }

    /** Returns the number of the new scan. */
    long beginScan() {
        return scans++;
    }

    /** The runs of deletes over a version, or null if the given scan does not see all writes. */
    @Nullable
    DeletedRuns<K> runsFor(long scan, long version) {
        if (scan < scansAtLastWrite) {
            return null;
        }
        if (runs == null || runs.version != version) {
            runs = new DeletedRuns<>(comparator, version);
        }
        return runs;
    }

    /** The first write in a range that the given scan sees. */
    Map.@Nullable Entry<K, Write<V>> first(KeyRange<K> range, boolean descending, long scan) {
        K start = descending ? range.to() : range.from();
        Map.Entry<K, Write<V>> entry = start == null
                ? (descending ? writes.lastEntry() : writes.firstEntry())
                : (descending ? writes.floorEntry(start) : writes.ceilingEntry(start));
        while (entry != null && !(descending ? range.isBelow(entry.getKey()) : range.isAbove(entry.getKey()))) {
            Write<V> write = entry.getValue();
            while (write != null && write.scans > scan) {
                write = write.earlier;
            }
            if (write != null && range.contains(entry.getKey())) {
                return Map.entry(entry.getKey(), write);
            }
            entry = descending ? writes.lowerEntry(entry.getKey()) : writes.higherEntry(entry.getKey());
        }
        return null;
    }
}
