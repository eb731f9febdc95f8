package com.example.stores.others;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import jetbrains.exodus.ArrayByteIterable;
import jetbrains.exodus.ByteIterable;
import jetbrains.exodus.env.Cursor;
import jetbrains.exodus.env.Environment;
import jetbrains.exodus.env.Environments;
import jetbrains.exodus.env.StoreConfig;
import jetbrains.exodus.env.Transaction;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.kit.StoreTransaction;
import org.cmvbt.kit.TransactionalStore;
import org.jspecify.annotations.Nullable;

/** Xodus, which refuses a commit if any other came first, and so is serializable. */
public final class Xodus implements TransactionalStore {
    private final File folder;
    private Environment env;
    private jetbrains.exodus.env.Store rows;

    public Xodus(Path folder) {
        this.folder = folder.toFile();
        env = Environments.newInstance(this.folder);
        rows = openRows(env);
    }

    private static jetbrains.exodus.env.Store openRows(Environment env) {
        return env.computeInTransaction(t -> env.openStore("rows", StoreConfig.WITHOUT_DUPLICATES, t));
    }

    @Override
    public Isolation isolation() {
        return Isolation.SERIALIZABLE;
    }

    @Override
    public StoreTransaction begin() {
        return new Rows(rows, env.beginTransaction());
    }

    @Override
    public void maintain() {
        env.gc();
    }

    @Override
    public void reopen() {
        env.close();
        env = Environments.newInstance(folder);
        rows = openRows(env);
    }

    @Override
    public void close() {
        env.close();
    }

    private static byte[] bytes(ByteIterable bytes) {
        return Arrays.copyOf(bytes.getBytesUnsafe(), bytes.getLength());
    }

    private record Rows(jetbrains.exodus.env.Store store, Transaction txn) implements StoreTransaction {
        @Override
        public byte @Nullable [] get(byte[] key) {
            ByteIterable value = store.get(txn, new ArrayByteIterable(key));
            return value == null ? null : bytes(value);
        }

        @Override
        public Iterator<Map.Entry<byte[], byte[]>> scan(byte @Nullable [] from, byte @Nullable [] to) {
            List<Map.Entry<byte[], byte[]>> found = new ArrayList<>();
            try (Cursor cursor = store.openCursor(txn)) {
                boolean more =
                        from == null ? cursor.getNext() : cursor.getSearchKeyRange(new ArrayByteIterable(from)) != null;
                for (;
                        more && (to == null || Arrays.compareUnsigned(bytes(cursor.getKey()), to) < 0);
                        more = cursor.getNext()) {
                    found.add(Map.entry(bytes(cursor.getKey()), bytes(cursor.getValue())));
                }
            }
            return found.iterator();
        }

        @Override
        public void put(byte[] key, byte[] value) {
            store.put(txn, new ArrayByteIterable(key), new ArrayByteIterable(value));
        }

        @Override
        public void delete(byte[] key) {
            store.delete(txn, new ArrayByteIterable(key));
        }

        @Override
        public void commit() {
            if (!txn.commit()) {
                throw new ConflictException("any key");
            }
        }

        @Override
        public void close() {
            if (!txn.isFinished()) {
                txn.abort();
            }
        }
    }
}
