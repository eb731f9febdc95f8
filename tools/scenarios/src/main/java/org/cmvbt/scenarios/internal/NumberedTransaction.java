package org.cmvbt.scenarios.internal;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cmvbt.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * A transaction that takes numbers for keys, as the model does.
 *
 * @param throughView whether it reads by way of {@code asMap()}
 * @param scans kept, since the collector could otherwise close the snapshot of one, at a moment that no schedule fixes
 */
record NumberedTransaction(
        Transaction<Object, Integer> real, NumberedKeys keys, boolean throughView, List<Iterator<?>> scans)
        implements Transaction<Integer, Integer> {
    NumberedTransaction(Transaction<Object, Integer> real, NumberedKeys keys, boolean throughView) {
        this(real, keys, throughView, new ArrayList<>());
    }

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
                ? new KeySpan(from, to).of(real.asMap(), keys).entrySet().iterator()
                : real.scan(keys.bound(from), keys.bound(to));
        scans.add(rows);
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

    /** The first row of a span, or null. */
    Map.@Nullable Entry<Integer, Integer> first(KeySpan span) {
        Map.Entry<Object, Integer> row = span.of(real.asMap(), keys).firstEntry();
        return row == null ? null : keys.numbered(row);
    }

    /** All rows of a span, read from its upper end. */
    Map<Integer, Integer> backwards(KeySpan span) {
        Map<Integer, Integer> rows = new TreeMap<>();
        Iterator<Map.Entry<Object, Integer>> scan =
                span.of(real.asMap(), keys).descendingMap().entrySet().iterator();
        scans.add(scan);
        scan.forEachRemaining(row -> rows.put(keys.number(row.getKey()), row.getValue()));
        return rows;
    }

    @Override
    public void commit() {
        real.commit();
    }

    @Override
    public void close() {
        try {
            real.close();
        } finally {
            Reference.reachabilityFence(scans);
        }
    }
}
