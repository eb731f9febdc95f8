package com.example.stores;

import java.util.Iterator;
import java.util.Map;
import org.cmvbt.kit.Store;
import org.cmvbt.kit.View;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.jspecify.annotations.Nullable;

/** H2's MVStore, whose snapshot is a committed version that each read opens with {@code openVersion}. */
public final class H2Versions implements Store {
    private final MVStore store = MVStore.open(null);
    private final MVMap<String, byte[]> map = store.openMap("rows");

    public H2Versions() {
        store.setVersionsToKeep(Integer.MAX_VALUE);
    }

    @Override
    public void put(byte[] key, byte[] value) {
        map.put(HexKeys.of(key), value);
    }

    @Override
    public void delete(byte[] key) {
        map.remove(HexKeys.of(key));
    }

    @Override
    public View snapshot() {
        store.commit();
        long version = store.getCurrentVersion() - 1;
        return new View() {
            @Override
            public byte @Nullable [] get(byte[] key) {
                return map.openVersion(version).get(HexKeys.of(key));
            }

            @Override
            public Iterator<Map.Entry<byte[], byte[]>> scan(byte @Nullable [] from, byte @Nullable [] to) {
                Cursor<String, byte[]> rows = map.openVersion(version).cursor(HexKeys.of(from), HexKeys.of(to), false);
                return HexKeys.rows(() -> rows.hasNext() ? Map.entry(rows.next(), rows.getValue()) : null, to);
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void close() {
        store.close();
    }
}
