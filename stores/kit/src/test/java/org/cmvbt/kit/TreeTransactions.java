package org.cmvbt.kit;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.Isolation;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;

/** A {@link TransactionalMap} that runs at one level and promises another, or the same. */
public class TreeTransactions implements TransactionalStore {
    final TransactionalMap<byte[], byte[]> map =
            ConcurrentMvbt.builder().capacity(5).buildTransactional(Arrays::compareUnsigned);
    final Isolation level;
    private final Isolation promise;

    public TreeTransactions(Isolation level, Isolation promise) {
        this.level = level;
        this.promise = promise;
    }

    @Override
    public Isolation isolation() {
        return promise;
    }

    @Override
    public StoreTransaction begin() {
        return new Rows(map.begin(level));
    }

    @Override
    public void close() {}

    static class Rows implements StoreTransaction {
        final Transaction<byte[], byte[]> transaction;

        Rows(Transaction<byte[], byte[]> transaction) {
            this.transaction = transaction;
        }

        @Override
        public byte[] get(byte[] key) {
            return transaction.get(key);
        }

        @Override
        public Iterator<Map.Entry<byte[], byte[]>> scan(byte[] from, byte[] to) {
            return transaction.scan(from, to);
        }

        @Override
        public void put(byte[] key, byte[] value) {
            transaction.put(key, value);
        }

        @Override
        public void delete(byte[] key) {
            transaction.delete(key);
        }

        @Override
        public void commit() {
            transaction.commit();
        }

        @Override
        public void close() {
            transaction.close();
        }
    }
}
