package org.cmvbt.bench.internal.trial;

import java.util.function.BiConsumer;

/** Consumes a scan: it reads every key and every value, as a query would. */
final class RowSum implements BiConsumer<Object, Long> {
    @SuppressWarnings("UnusedVariable") // Written so that the compiler cannot drop the reads.
    private static volatile long sink;

    long rows;
    private long keys;
    long values;

    @Override
    public void accept(Object key, Long value) {
        rows++;
        keys += key instanceof String text ? text.charAt(text.length() - 1) : (Long) key;
        values += value;
    }

    /** Ends a scan that should have had from {@code fewest} to {@code most} rows. */
    void expectRows(long fewest, long most) {
        sink = keys + values;
        if (rows < fewest || rows > most) {
            throw new IllegalStateException("a scan returned " + rows + " rows, not " + fewest + " to " + most);
        }
    }
}
