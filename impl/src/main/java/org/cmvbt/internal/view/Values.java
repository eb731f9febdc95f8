package org.cmvbt.internal.view;

import java.io.Serializable;
import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The values of a {@link RangeMap}, in the order of their keys. */
final class Values<K, V> extends AbstractCollection<V> implements Serializable {
    private static final long serialVersionUID = 1L;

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
        return new Projection<>(map, true, Map.Entry::getValue).spliterator(0, null);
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

    /** The JDK's maps have just one such view each, which equals itself. */
    @Override
    @SuppressWarnings({"ReferenceEquality", "UndefinedEquals"})
    public boolean equals(@Nullable Object other) {
        return other instanceof Values<?, ?> values && values.map == map;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(map);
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
