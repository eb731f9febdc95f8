package org.cmvbt.internal.view;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One part of each row of a view, such as its key. */
final class Projection<K, V, T> implements Iterator<T> {
    private final RangeMap<K, V, ?> map;
    private final Iterator<Map.Entry<K, V>> rows;
    private final Function<Map.Entry<K, V>, T> part;
    private @Nullable K removable;

    Projection(RangeMap<K, V, ?> map, Function<Map.Entry<K, V>, T> part) {
        this(map, false, part);
    }

    Projection(RangeMap<K, V, ?> map, boolean forStream, Function<Map.Entry<K, V>, T> part) {
        map.checkOpen();
        this.map = map;
        this.rows = forStream ? map.walk() : map.rows(map.range, map.descending);
        this.part = part;
    }

    @Override
    public boolean hasNext() {
        map.checkOpen();
        return rows.hasNext();
    }

    @Override
    public T next() {
        map.checkOpen();
        Map.Entry<K, V> row = rows.next();
        removable = row.getKey();
        return part.apply(row);
    }

    @Override
    public void remove() {
        if (removable == null) {
            throw new IllegalStateException("there is no row to remove");
        }
        map.remove(removable);
        removable = null;
    }

    /**
     * Wraps this iterator for streams. Unlike a collection's default spliterator, the result keeps the order in parallel
     * streams, and does not count the rows before it delivers the first.
     */
    Spliterator<T> spliterator(int characteristics, @Nullable Comparator<? super T> sortedBy) {
        int all = characteristics
                | Spliterator.ORDERED
                | Spliterator.NONNULL
                | (map.isLive() ? Spliterator.CONCURRENT : Spliterator.IMMUTABLE);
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
