package org.cmvbt.bench.internal.contender;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.BiConsumer;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.DataType;
import org.h2.mvstore.type.LongDataType;
import org.h2.mvstore.type.StringDataType;
import org.jspecify.annotations.Nullable;

/**
 * H2's MVStore at its best: in memory, with the data type that is made for the keys, and without transactions or
 * commits. It copies paths, so a cursor is a snapshot and costs nothing to open.
 */
final class H2Store<K, V> extends ConcurrentMapStore<K, V, MVMap<K, V>> {
    private static final Map<Class<?>, DataType<?>> KEY_TYPES =
            Map.of(Long.class, LongDataType.INSTANCE, String.class, StringDataType.INSTANCE);

    @SuppressWarnings("unchecked") // KEY_TYPES pairs each class with its own data type.
    H2Store(Class<K> keyClass) {
        super(new MVStore.Builder().open().openMap("rows", new MVMap.Builder<K, V>().keyType((DataType<K>)
                        requireNonNull(KEY_TYPES.get(keyClass)))));
    }

    @Override
    public void forEach(BiConsumer<K, V> action) {
        iterate(null, Integer.MAX_VALUE, action);
    }

    @Override
    public void iterate(@Nullable K from, int limit, BiConsumer<K, V> action) {
        Cursor<K, V> cursor = map.cursor(from);
        for (int i = 0; i < limit && cursor.hasNext(); i++) {
            action.accept(cursor.next(), cursor.getValue());
        }
    }
}
