package com.example;

import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.WriteResult;

/** A map that is wrong: the iterators of a {@link ConcurrentSkipListMap} never throw, but they are not snapshots. */
public final class LiveIteratorMap implements MultiversionMap<Long, Long> {
    private final NavigableMap<Long, Long> rows = new ConcurrentSkipListMap<>();
    private long newest;

    @Override
    public Long get(Long key) {
        return rows.get(key);
    }

    @Override
    public synchronized WriteResult<Long> put(Long key, Long value) {
        return result(true, rows.put(key, value));
    }

    @Override
    public synchronized WriteResult<Long> insert(Long key, Long value) {
        Long previous = rows.putIfAbsent(key, value);
        return result(previous == null, previous);
    }

    @Override
    public synchronized WriteResult<Long> update(Long key, Long value) {
        Long previous = rows.replace(key, value);
        return result(previous != null, previous);
    }

    @Override
    public synchronized WriteResult<Long> replace(Long key, Long expected, Long value) {
        Long previous = rows.get(key);
        return result(rows.replace(key, expected, value), previous);
    }

    @Override
    public synchronized WriteResult<Long> delete(Long key) {
        Long previous = rows.remove(key);
        return result(previous != null, previous);
    }

    private WriteResult<Long> result(boolean applied, Long previous) {
        return new WriteResult<>(applied, applied ? ++newest : 0, previous);
    }

    @Override
    public synchronized Snapshot<Long, Long> freshSnapshot() {
        return snapshotAt(newest);
    }

    @Override
    public synchronized Snapshot<Long, Long> snapshotAt(long version) {
        if (version < 0 || version > newest) {
            throw new IllegalArgumentException("no such version: " + version);
        }
        return new RangeSnapshot<>(version, rows, value -> value);
    }
}
