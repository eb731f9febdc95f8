package org.cmvbt.scenarios.internal;

import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** The keys from one number up to another, where null is an open end. */
public record KeySpan(@Nullable Integer from, @Nullable Integer to) {
    public static final KeySpan ALL = new KeySpan(null, null);

    public boolean contains(int key) {
        return (from == null || from <= key) && (to == null || key < to);
    }

    /** This part of a map. */
    public NavigableMap<Object, Integer> of(NavigableMap<Object, Integer> map, NumberedKeys keys) {
        NavigableMap<Object, Integer> tail = from == null ? map : map.tailMap(keys.key(from), true);
        return to == null ? tail : tail.headMap(keys.key(to), false);
    }

    /** As the arguments of a call. */
    @Override
    public String toString() {
        return equals(ALL) ? "()" : "(" + from + ", " + to + ")";
    }
}
