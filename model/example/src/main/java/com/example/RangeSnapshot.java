package com.example;

import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.cmvbt.Snapshot;

/** Reads an index that writers go on changing. It is a true snapshot only if {@code valueOf} hides their changes. */
final class RangeSnapshot<T> implements Snapshot<Long, Long> {
    private final long version;
    private final NavigableMap<Long, T> index;
    private final Function<T, Long> valueOf;
    private volatile boolean closed;

    RangeSnapshot(long version, NavigableMap<Long, T> index, Function<T, Long> valueOf) {
        this.version = version;
        this.index = index;
        this.valueOf = valueOf;
    }

    @Override
    public long version() {
        requireOpen();
        return version;
    }

    @Override
    public Long get(Long key) {
        requireOpen();
        return valueOf.apply(index.get(key));
    }

    @Override
    public Iterator<Map.Entry<Long, Long>> scan(Long from, Long to) {
        requireOpen();
        Iterator<Map.Entry<Long, T>> entries = index.subMap(
                        from == null ? Long.MIN_VALUE : from, true, to == null ? Long.MAX_VALUE : to, to == null)
                .entrySet()
                .iterator();
        return new Iterator<>() {
            private Map.Entry<Long, Long> next;

            @Override
            public boolean hasNext() {
                requireOpen();
                while (next == null && entries.hasNext()) {
                    Map.Entry<Long, T> entry = entries.next();
                    Long value = valueOf.apply(entry.getValue());
                    next = value == null ? null : Map.entry(entry.getKey(), value);
                }
                return next != null;
            }

            @Override
            public Map.Entry<Long, Long> next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                Map.Entry<Long, Long> row = next;
                next = null;
                return row;
            }
        };
    }

    @Override
    public void close() {
        closed = true;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the snapshot is closed");
        }
    }
}
