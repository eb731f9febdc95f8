package org.cmvbt.internal.view;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rows of a {@link RangeMap}. */
final class EntrySet<K, V> extends RowSet<K, V, Map.Entry<K, V>> {
    private static final long serialVersionUID = 1L;

    EntrySet(RangeMap<K, V, ?> map) {
        super(map);
    }

    @Override
    public Iterator<Map.Entry<K, V>> iterator() {
        return new Projection<>(map, row -> row);
    }

    @Override
    public Spliterator<Map.Entry<K, V>> spliterator() {
        Comparator<? super K> order = map.descending ? map.range.comparator().reversed() : map.range.comparator();
        Comparator<Map.Entry<K, V>> byKey = Map.Entry.comparingByKey(order);
        return new Projection<>(map, true, row -> row)
                .spliterator(Spliterator.DISTINCT | (map.isLive() ? Spliterator.SORTED : 0), byKey);
    }

    @Override
    public boolean contains(@Nullable Object other) {
        return other instanceof Map.Entry<?, ?> row && map.containsRow(row.getKey(), row.getValue());
    }

    @Override
    public boolean remove(@Nullable Object other) {
        return other instanceof Map.Entry<?, ?> row && map.remove(row.getKey(), row.getValue());
    }

    @Override
    public boolean removeIf(Predicate<? super Map.Entry<K, V>> test) {
        return map.removeRows(Objects.requireNonNull(test, "test"));
    }
}
