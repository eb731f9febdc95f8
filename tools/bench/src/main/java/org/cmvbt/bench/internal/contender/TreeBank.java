package org.cmvbt.bench.internal.contender;

import static java.util.Objects.requireNonNull;

import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.Isolation;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;

/** A bank on {@link TransactionalMap}. */
final class TreeBank implements Bank {
    private final TransactionalMap<Long, Long> map = ConcurrentMvbt.builder().buildTransactional();

    TreeBank(int accounts) {
        try (Transaction<Long, Long> opening = map.begin(Isolation.SNAPSHOT)) {
            LongStream.range(0, accounts).forEach(account -> opening.put(account, 0L));
            opening.commit();
        }
    }

    @Override
    public void transfer(long from, long to, long amount) {
        map.transact(Isolation.SNAPSHOT, transfer -> {
            transfer.put(from, requireNonNull(transfer.get(from)) - amount);
            transfer.put(to, requireNonNull(transfer.get(to)) + amount);
            return amount;
        });
    }

    @Override
    public void audit(BiConsumer<? super Long, Long> action) {
        try (Transaction<Long, Long> audit = map.begin(Isolation.SNAPSHOT)) {
            audit.scan(null, null).forEachRemaining(row -> action.accept(row.getKey(), row.getValue()));
        }
    }
}
