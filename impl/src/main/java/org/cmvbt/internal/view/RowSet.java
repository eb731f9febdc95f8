package org.cmvbt.internal.view;

import java.io.Serializable;
import java.util.AbstractSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A set with one element for each row of a {@link RangeMap}. */
abstract class RowSet<K, V, T> extends AbstractSet<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    final RangeMap<K, V, ?> map;

    RowSet(RangeMap<K, V, ?> map) {
        this.map = map;
    }

    @Override
    public int size() {
        return map.size();
    }

    @Override
    public boolean isEmpty() {
        return map.isEmpty();
    }

    @Override
    public void clear() {
        map.clear();
    }

    /** A live map's size may be that of another moment than its rows, so it cannot stand in for looking both ways. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (other == this || !map.isLive()) {
            return super.equals(other);
        }
        try {
            return other instanceof Set<?> set && containsAll(set) && set.containsAll(this);
        } catch (ClassCastException | NullPointerException foreignElement) {
            return false;
        }
    }

    @Override
    @SuppressWarnings("RedundantOverride") // It goes with equals.
    public int hashCode() {
        return super.hashCode();
    }
}
