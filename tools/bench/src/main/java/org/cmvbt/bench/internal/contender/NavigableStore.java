package org.cmvbt.bench.internal.contender;

import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The JDK's skip list, or the cMVBT's live map. Beside a writer, a scan sees a mixture of states. */
final class NavigableStore<K, V> extends ConcurrentMapStore<K, V, ConcurrentNavigableMap<K, V>> {
    NavigableStore(ConcurrentNavigableMap<K, V> map) {
        super(map);
    }

    @Override
    public boolean hasSnapshots() {
        return false;
    }

    @Override
    public void forEach(BiConsumer<K, V> action) {
        map.forEach(action);
    }

    @Override
    public void iterate(@Nullable K from, int limit, BiConsumer<K, V> action) {
        Iterator<Map.Entry<K, V>> rows =
                (from == null ? map : map.tailMap(from)).entrySet().iterator();
        for (int left = limit; left > 0 && rows.hasNext(); left--) {
            Map.Entry<K, V> row = rows.next();
            action.accept(row.getKey(), row.getValue());
        }
    }
}
