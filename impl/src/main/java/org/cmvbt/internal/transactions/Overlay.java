package org.cmvbt.internal.transactions;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot's rows with a transaction's own writes laid over them: a merge of two sorted lists, in which the writes
 * win.
 */
final class Overlay<K, V> implements Iterator<Map.Entry<K, V>> {
    private final Iterator<Map.Entry<K, V>> rows;
    private final Queue<Map.Entry<K, Optional<V>>> writes = new ArrayDeque<>();
    private final Comparator<? super K> comparator;
    private final Runnable checkOpen;

    /** Taken from the rows, and not merged yet. */
    private Map.@Nullable Entry<K, V> row;

    /** Merged, and not returned yet. */
    private Map.@Nullable Entry<K, V> next;

    Overlay(
            Iterator<Map.Entry<K, V>> rows,
            Map<K, Optional<V>> own,
            Comparator<? super K> comparator,
            Runnable checkOpen) {
        this.rows = rows;
        this.comparator = comparator;
        this.checkOpen = checkOpen;
        own.forEach((key, value) -> writes.add(Map.entry(key, value)));
    }

    @Override
    public boolean hasNext() {
        checkOpen.run();
        while (next == null) {
            if (row == null && rows.hasNext()) {
                row = rows.next();
            }
            Map.Entry<K, Optional<V>> write = writes.peek();
            if (write != null) {
                merge(write);
            } else if (row != null) {
                next = row;
                row = null;
            } else {
                return false;
            }
        }
        return true;
    }

    /** Uses up whichever of the row and the write comes first, or both if they have the same key. */
    private void merge(Map.Entry<K, Optional<V>> write) {
        Map.Entry<K, V> rival = row;
        int side = rival == null ? 1 : comparator.compare(rival.getKey(), write.getKey());
        if (side < 0) {
            next = rival;
        } else {
            // As in the tree, a key that is present keeps its spelling.
            K key = rival != null && side == 0 ? rival.getKey() : write.getKey();
            next = write.getValue().map(value -> Map.entry(key, value)).orElse(null);
            writes.remove();
        }
        if (side <= 0) {
            row = null;
        }
    }

    @Override
    public Map.Entry<K, V> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Map.Entry<K, V> merged = Objects.requireNonNull(next);
        next = null;
        return merged;
    }
}
