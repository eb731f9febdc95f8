package org.cmvbt.internal.nodes;

import java.util.Map;

/** Records that were copied out of a leaf. Each becomes an entry only when it is asked for. */
public final class Records<K, V> {
    private final Object[] cells;

    Records(Object[] cells) {
        this.cells = cells;
    }

    public static <K, V> Records<K, V> none() {
        return new Records<>(Node.NO_CELLS);
    }

    public int size() {
        return cells.length / 2;
    }

    @SuppressWarnings("unchecked") // As in Node.
    public Map.Entry<K, V> get(int index) {
        return Map.entry((K) cells[Node.keyCell(index)], (V) cells[Node.payloadCell(index)]);
    }
}
