package org.cmvbt.internal.view;

import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The values of a {@link RangeMap}, in the order of their keys. */
final class Values<K, V> extends AbstractCollection<V> {
    private final RangeMap<K, V, ?> map;

    Values(RangeMap<K, V, ?> map) {
        this.map = map;
    }

    @Override
    public Iterator<V> iterator() {
        return new Projection<>(map, Map.Entry::getValue);
    }

    @Override
    public Spliterator<V> spliterator() {
        return new Projection<>(map, Map.Entry::getValue).spliterator(0, null);
    }

    @Override
    public boolean contains(@Nullable Object value) {
        return map.containsValue(value);
    }

    @Override
    public boolean removeIf(Predicate<? super V> test) {
        Objects.requireNonNull(test, "test");
        return map.removeRows(row -> test.test(row.getValue()));
    }

    @Override
    public int size() {
        return map.size();
    }

    @Override
    public void clear() {
        map.clear();
    }

    @Override
    public boolean isEmpty() {
        return map.isEmpty();
    }
}
