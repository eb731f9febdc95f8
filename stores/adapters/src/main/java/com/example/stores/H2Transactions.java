package com.example.stores;

import java.util.Iterator;
import java.util.Map;
import org.cmvbt.Isolation;
import org.cmvbt.kit.StoreTransaction;
import org.cmvbt.kit.TransactionalStore;
import org.h2.engine.IsolationLevel;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.TransactionMap;
import org.h2.mvstore.tx.TransactionStore;
import org.h2.mvstore.type.ByteArrayDataType;
import org.h2.mvstore.type.StringDataType;
import org.jspecify.annotations.Nullable;

/** H2's TransactionStore, in memory. Its maintenance is the commit that H2's background thread makes on a file. */
public final class H2Transactions implements TransactionalStore {
    private static final int LOCK_TIMEOUT_MILLIS = 100;

    private final MVStore store = MVStore.open(null);
    private final TransactionStore transactions = new TransactionStore(store);

    public H2Transactions() {
        transactions.init();
        begin().close(); // Creates the map.
    }

    @Override
    public Isolation isolation() {
        return Isolation.READ_COMMITTED;
    }

    @Override
    public boolean isConflict(Exception thrown) {
        return thrown instanceof MVStoreException e
                && (e.getErrorCode() == DataUtils.ERROR_TRANSACTION_LOCKED
                        || e.getErrorCode() == DataUtils.ERROR_TRANSACTIONS_DEADLOCK);
    }

    @Override
    public Rows begin() {
        Transaction t =
                transactions.begin((map, key, was, now) -> {}, LOCK_TIMEOUT_MILLIS, 0, IsolationLevel.READ_COMMITTED);
        return new Rows(t, t.openMap("rows", StringDataType.INSTANCE, ByteArrayDataType.INSTANCE));
    }

    @Override
    public void maintain() {
        store.commit();
    }

    @Override
    public void close() {
        store.close();
    }

    public record Rows(Transaction transaction, TransactionMap<String, byte[]> map) implements StoreTransaction {
        @Override
        public byte @Nullable [] get(byte[] key) {
            return map.get(HexKeys.of(key));
        }

        @Override
        public Iterator<Map.Entry<byte[], byte[]>> scan(byte @Nullable [] from, byte @Nullable [] to) {
            return HexKeys.rows(map.entryIterator(HexKeys.of(from), HexKeys.of(to))::fetchNext, to);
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
        public void commit() {
            transaction.commit();
        }

        @Override
        public void close() {
            if (transaction.getStatus() != Transaction.STATUS_CLOSED) {
                transaction.rollback();
            }
        }
    }
}
