package com.example.stores.others;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cmvbt.kit.Store;
import org.cmvbt.kit.View;
import org.jspecify.annotations.Nullable;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.Snapshot;

/** RocksDB with all the optional steps. It takes its folder, so it can be opened again after a crash. */
public final class Rocks implements Store {
    /** The least that it accepts, so that it flushes and compacts by itself. */
    private static final int BUFFER_BYTES = 64 << 10;

    private final Options options = new Options()
            .setCreateIfMissing(true)
            .setWriteBufferSize(BUFFER_BYTES)
            .setTargetFileSizeBase(BUFFER_BYTES);
    private final String folder;
    private RocksDB db;

    public Rocks(Path folder) throws RocksDBException {
        this.folder = folder.toString();
        db = RocksDB.open(options, this.folder);
    }

    @Override
    public String nameAndVersion() {
        return "RocksDB " + RocksDB.rocksdbVersion();
    }

    @Override
    public void put(byte[] key, byte[] value) throws RocksDBException {
        db.put(key, value);
    }

    @Override
    public void delete(byte[] key) throws RocksDBException {
        db.delete(key);
    }

    @Override
    public View snapshot() {
        Snapshot snapshot = db.getSnapshot();
        return new Reads(db, snapshot, new ReadOptions().setSnapshot(snapshot));
    }

    @Override
    public void maintain() throws RocksDBException {
        db.compactRange();
    }

    @Override
    public void reopen() throws RocksDBException {
        db.closeE();
        db = RocksDB.open(options, folder);
    }

    @Override
    public void close() throws RocksDBException {
        db.closeE();
        options.close();
    }

    private record Reads(RocksDB db, Snapshot snapshot, ReadOptions options) implements View {
        @Override
        public byte @Nullable [] get(byte[] key) throws RocksDBException {
            return db.get(options, key);
        }

        @Override
        public Iterator<Map.Entry<byte[], byte[]>> scan(byte @Nullable [] from, byte @Nullable [] to)
                throws RocksDBException {
            return rows(from, to, RocksIterator::seekToFirst, RocksIterator::next);
        }

        @Override
        public Iterator<Map.Entry<byte[], byte[]>> scanBackwards(byte @Nullable [] from, byte @Nullable [] to)
                throws RocksDBException {
            return rows(from, to, RocksIterator::seekToLast, RocksIterator::prev);
        }

        private Iterator<Map.Entry<byte[], byte[]>> rows(
                byte @Nullable [] from,
                byte @Nullable [] to,
                Consumer<RocksIterator> start,
                Consumer<RocksIterator> step)
                throws RocksDBException {
            List<Map.Entry<byte[], byte[]>> rows = new ArrayList<>();
            try (Slice low = from == null ? null : new Slice(from);
                    Slice high = to == null ? null : new Slice(to);
                    ReadOptions bounded = new ReadOptions(options);
                    RocksIterator cursor = db.newIterator(bounded(bounded, low, high))) {
                for (start.accept(cursor); cursor.isValid(); step.accept(cursor)) {
                    rows.add(Map.entry(cursor.key(), cursor.value()));
                }
                cursor.status();
            }
            return rows.iterator();
        }

        private static ReadOptions bounded(ReadOptions options, @Nullable Slice low, @Nullable Slice high) {
            ReadOptions above = low == null ? options : options.setIterateLowerBound(low);
            return high == null ? above : above.setIterateUpperBound(high);
        }

        @Override
        public void close() {
            options.close();
            db.releaseSnapshot(snapshot);
        }
    }
}
