package com.example;

import static java.util.Objects.requireNonNull;

import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.WriteResult;

/** A small map that is right: each key has a chain of versions, newest first. Writers take turns, and readers do not. */
public final class VersionChainMap implements MultiversionMap<Long, Long> {
    /** A null value marks a delete. */
    private record Chain(long version, Long value, Chain older) {}

    private final NavigableMap<Long, Chain> chains = new ConcurrentSkipListMap<>();
    private volatile long newest;

    /** Returns the value that a key had at a version, or null. */
    private static Long valueAt(Chain chain, long version) {
        while (chain != null && chain.version() > version) {
            chain = chain.older();
        }
        return chain == null ? null : chain.value();
    }

    @Override
    public Long get(Long key) {
        long version = newest;
        return valueAt(chains.get(key), version);
    }

    @Override
    public WriteResult<Long> put(Long key, Long value) {
        return writeIf(found -> true, key, requireNonNull(value));
    }

    @Override
    public WriteResult<Long> insert(Long key, Long value) {
        return writeIf(Objects::isNull, key, requireNonNull(value));
    }

    @Override
    public WriteResult<Long> update(Long key, Long value) {
        return writeIf(Objects::nonNull, key, requireNonNull(value));
    }

    @Override
    public WriteResult<Long> replace(Long key, Long expected, Long value) {
        return writeIf(expected::equals, key, requireNonNull(value));
    }

    @Override
    public WriteResult<Long> delete(Long key) {
        return writeIf(Objects::nonNull, key, null);
    }

    private synchronized WriteResult<Long> writeIf(Predicate<Long> condition, Long key, Long value) {
        Long previous = get(key);
        if (!condition.test(previous)) {
            return new WriteResult<>(false, 0, previous);
        }
        long version = newest + 1;
        chains.put(key, new Chain(version, value, chains.get(key)));
        newest = version; // Only now can readers see the write.
        return new WriteResult<>(true, version, previous);
    }

    @Override
    public Snapshot<Long, Long> freshSnapshot() {
        return snapshotAt(newest);
    }

    @Override
    public Snapshot<Long, Long> snapshotAt(long version) {
        if (version < 0 || version > newest) {
            throw new IllegalArgumentException("no such version: " + version);
        }
        return new RangeSnapshot<>(version, chains, chain -> valueAt(chain, version));
    }
}
