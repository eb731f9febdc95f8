package org.cmvbt.internal.transactions;

import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** The keys from one up to but not including another, where null is no bound. */
record Range<K>(@Nullable K from, @Nullable K to) {
    <T> NavigableMap<K, T> of(NavigableMap<K, T> map) {
        NavigableMap<K, T> tail = from == null ? map : map.tailMap(from, true);
        return to == null ? tail : tail.headMap(to, false);
    }
}
