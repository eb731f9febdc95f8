package org.cmvbt;

import java.util.Iterator;
import java.util.Map;

/** The least that an implementation can offer, so that all defaults are in use. */
record Minimal<K, V>(Snapshot<K, V> real) implements Snapshot<K, V> {
    @Override
    public long version() {
        return real.version();
    }

    @Override
    public V get(K key) {
        return real.get(key);
    }

    @Override
    public Iterator<Map.Entry<K, V>> scan(K from, K to) {
        return real.scan(from, to);
    }

    @Override
    public void close() {
        real.close();
    }
}
