package org.cmvbt.bench.internal.contender;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.h2.engine.IsolationLevel;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.TransactionMap;
import org.h2.mvstore.tx.TransactionStore;
import org.h2.mvstore.type.LongDataType;

/**
 * A bank on H2's {@link TransactionStore}, in memory. That leaves it to its caller to notice a lost update. Here a transfer
 * compares what each put has replaced with what it had read, which costs no further call.
 */
final class H2Bank implements Bank {
    private final TransactionStore store;
    private final TransactionMap<Long, Long> opened;

    H2Bank(MVStore storage, int accounts) {
        // As in H2's own database. A store that keeps versions calls MVStore.commit() after each transaction that
        // wrote, which takes time and can make another thread's rollback undo a committed transfer: see docs/bugs.md.
        storage.setVersionsToKeep(0);
        store = new TransactionStore(storage);
        store.init();
        Transaction opening = store.begin();
        opened = opening.openMap("accounts", LongDataType.INSTANCE, LongDataType.INSTANCE);
        LongStream.range(0, accounts).forEach(account -> opened.put(account, 0L));
        opening.commit();
    }

    H2Bank(int accounts) {
        this(new MVStore.Builder().open(), accounts);
    }

    private Transaction begin() {
        return store.begin((map, key, existing, restored) -> {}, 0, 0, IsolationLevel.SNAPSHOT);
    }

    /**
     * Writes the lower account first, so that no two transfers wait for each other. H2 would break such a deadlock by
     * changing one transaction's status from the other's thread, and that can fail a call with an error of another kind.
     */
    @Override
    public void transfer(long from, long to, long amount) {
        long intoLower = from < to ? -amount : amount;
        while (true) {
            Transaction transfer = begin();
            TransactionMap<Long, Long> accounts = opened.getInstance(transfer);
            if (add(accounts, Math.min(from, to), intoLower) && add(accounts, Math.max(from, to), -intoLower)) {
                transfer.commit();
                return;
            }
            transfer.rollback();
        }
    }

    private static boolean add(TransactionMap<Long, Long> accounts, long account, long amount) {
        Long balance = Objects.requireNonNull(accounts.get(account));
        try {
            return balance.equals(accounts.put(account, balance + amount));
        } catch (MVStoreException e) {
            if (e.getErrorCode() != DataUtils.ERROR_TRANSACTION_LOCKED) {
                throw e;
            }
            return false;
        }
    }

    @Override
    public void audit(BiConsumer<? super Long, Long> action) {
        Transaction audit = begin();
        opened.getInstance(audit)
                .entryIterator(null, null)
                .forEachRemaining(row -> action.accept(row.getKey(), row.getValue()));
        audit.commit();
    }
}
