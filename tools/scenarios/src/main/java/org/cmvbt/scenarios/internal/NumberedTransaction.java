package org.cmvbt.scenarios.internal;
import java.util.TreeMap;

import java.util.Iterator;
import java.util.Map;
import org.cmvbt.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * A transaction that takes numbers for keys, as the model does.
 *
 * @param throughView whether it reads by way of {@code asMap()}
 */
record NumberedTransaction(Transaction<Object, Integer> real, NumberedKeys keys, boolean throughView)
        implements Transaction<Integer, Integer> {
    @Override
    public @Nullable Integer get(Integer key) {
        return throughView ? real.asMap().get(keys.key(key)) : real.get(keys.key(key));
    }

    @Override
    public void put(Integer key, Integer value) {
        real.put(keys.key(key), value);
    }

    @Override
    public void delete(Integer key) {
        real.delete(keys.key(key));
    }

    @Override
    public Iterator<Map.Entry<Integer, Integer>> scan(@Nullable Integer from, @Nullable Integer to) {
        Iterator<Map.Entry<Object, Integer>> rows = throughView
                ? new Span(from, to).of(real.asMap(), keys).entrySet().iterator()
                : real.scan(keys.bound(from), keys.bound(to));
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return rows.hasNext();
            }

            @Override
            public Map.Entry<Integer, Integer> next() {
                return keys.numbered(rows.next());
            }
        };
    }

    /** All rows of a span, read from its upper end. */
    Map<Integer, Integer> backwards(Span span) {
        Map<Integer, Integer> rows = new TreeMap<>();
        span.of(real.asMap(), keys).descendingMap().forEach((key, value) -> rows.put(keys.number(key), value));
        return rows;
    }

    @Override
    public void commit() {
        real.commit();
    }

    @Override
    public void close() {
        real.close();
    }
}
