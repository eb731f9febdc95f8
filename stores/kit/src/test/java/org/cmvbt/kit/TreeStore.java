package org.cmvbt.kit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.Snapshot;

/** The tree as a store, which the wrong stores extend. */
public class TreeStore implements Store {
    final ConcurrentMvbt<byte[], byte[]> tree;

    public TreeStore() {
        this(Arrays::compareUnsigned);
    }

    TreeStore(Comparator<byte[]> order) {
        tree = ConcurrentMvbt.builder().capacity(5).build(order);
    }

    @Override
    public void put(byte[] key, byte[] value) {
        tree.put(key, value);
    }

    @Override
    public void delete(byte[] key) {
        tree.delete(key);
    }

    @Override
    public View snapshot() {
        return new Reads(tree.freshSnapshot());
    }

    @Override
    public void maintain() {
        tree.compact();
    }

    @Override
    public void close() {}

    static class Reads implements View {
        final Snapshot<byte[], byte[]> snapshot;

        Reads(Snapshot<byte[], byte[]> snapshot) {
            this.snapshot = snapshot;
        }

        @Override
        public byte[] get(byte[] key) {
            return snapshot.get(key);
        }

        @Override
        public Iterator<Map.Entry<byte[], byte[]>> scan(byte[] from, byte[] to) {
            return snapshot.scan(from, to);
        }

        @Override
        public Iterator<Map.Entry<byte[], byte[]>> scanBackwards(byte[] from, byte[] to) {
            var rows = from == null ? snapshot.asMap() : snapshot.asMap().tailMap(from, true);
            return (to == null ? rows : rows.headMap(to, false))
                    .descendingMap()
                    .entrySet()
                    .iterator();
        }

        @Override
        public void close() {
            snapshot.close();
        }
    }
}
