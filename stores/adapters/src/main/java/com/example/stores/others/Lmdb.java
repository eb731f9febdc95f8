package com.example.stores.others;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.cmvbt.kit.Store;
import org.cmvbt.kit.View;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.CursorIterable;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.KeyRange;
import org.lmdbjava.Txn;

/** LMDB through lmdbjava. {@code MDB_NOTLS} lets one thread hold several snapshots. */
public final class Lmdb implements Store {
    private final Env<ByteBuffer> env;
    private final Dbi<ByteBuffer> db;

    public Lmdb(Path folder) {
        env = Env.create().setMapSize(1L << 36).open(folder.toFile(), EnvFlags.MDB_NOTLS, EnvFlags.MDB_NOSYNC);
        db = env.openDbi("rows", DbiFlags.MDB_CREATE);
    }

    @Override
    public boolean allowsEmptyKey() {
        return false;
    }

    @Override
    public int maxKeyLength() {
        return env.getMaxKeySize();
    }

    @Override
    public void put(byte[] key, byte[] value) {
        db.put(buffer(key), buffer(value));
    }

    @Override
    public void delete(byte[] key) {
        db.delete(buffer(key));
    }

    @Override
    public View snapshot() {
        return new Reads(db, env.txnRead());
    }

    @Override
    public void close() {
        env.close();
    }

    private static ByteBuffer buffer(byte[] bytes) {
        return ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
    }

    private static byte[] bytes(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(buffer.position(), bytes);
        return bytes;
    }

    private record Reads(Dbi<ByteBuffer> db, Txn<ByteBuffer> txn) implements View {
        @Override
        public byte @Nullable [] get(byte[] key) {
            ByteBuffer value = db.get(txn, buffer(key));
            return value == null ? null : bytes(value);
        }

        @Override
        public Iterator<Map.Entry<byte[], byte[]>> scan(byte @Nullable [] from, byte @Nullable [] to) {
            KeyRange<ByteBuffer> range = to == null
                    ? (from == null ? KeyRange.all() : KeyRange.atLeast(buffer(from)))
                    : (from == null ? KeyRange.lessThan(buffer(to)) : KeyRange.closedOpen(buffer(from), buffer(to)));
            List<Map.Entry<byte[], byte[]>> rows = new ArrayList<>();
            try (CursorIterable<ByteBuffer> cursor = db.iterate(txn, range)) {
                cursor.forEach(row -> rows.add(Map.entry(bytes(row.key()), bytes(row.val()))));
            }
            return rows.iterator();
        }

        @Override
        public void close() {
            txn.close();
        }
    }
}
