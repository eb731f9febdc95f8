package org.cmvbt.internal.view;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cmvbt.Snapshot;
import org.jspecify.annotations.Nullable;

/** One part of each row of a view, such as its key, for as long as the snapshot is open. */
final class Projection<K, V, T> implements Iterator<T> {
    private final Snapshot<K, V> snapshot;
    private final Iterator<Map.Entry<K, V>> rows;
    private final Function<Map.Entry<K, V>, T> part;

    Projection(Snapshot<K, V> snapshot, Iterator<Map.Entry<K, V>> rows, Function<Map.Entry<K, V>, T> part) {
        this.snapshot = snapshot;
        this.rows = rows;
        this.part = part;
    }

    @Override
    public boolean hasNext() {
        SnapshotMap.checkOpen(snapshot);
        return rows.hasNext();
    }

    @Override
    public T next() {
        SnapshotMap.checkOpen(snapshot);
        return part.apply(rows.next());
    }

    /**
     * Wraps this iterator for streams. Unlike a collection's default spliterator, the result keeps the order in parallel
     * streams, and does not count the rows before it delivers the first.
     */
    Spliterator<T> spliterator(int characteristics, @Nullable Comparator<? super T> sortedBy) {
        int all = characteristics | Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.IMMUTABLE;
        return new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, all) {
            @Override
            public boolean tryAdvance(Consumer<? super T> action) {
                boolean advances = hasNext();
                if (advances) {
                    action.accept(next());
                }
                return advances;
            }

            @Override
            public @Nullable Comparator<? super T> getComparator() {
                return hasCharacteristics(SORTED) ? sortedBy : super.getComparator();
            }
        };
    }
}
