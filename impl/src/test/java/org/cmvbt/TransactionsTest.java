package org.cmvbt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.cmvbt.Isolation.SNAPSHOT;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TransactionsTest {
    private final TransactionalMap<Long, Long> map =
            ConcurrentMvbt.builder().capacity(5).buildTransactional();

    private void commit(Consumer<Transaction<Long, Long>> work) {
        try (Transaction<Long, Long> transaction = map.begin(SNAPSHOT)) {
            work.accept(transaction);
            transaction.commit();
        }
    }

    private Long committed(long key) {
        return map.transact(SNAPSHOT, transaction -> transaction.get(key));
    }

    @Test
    void iteratorKeepsItsCommitWhileAReadCommittedTransactionMovesOn() {
        commit(other -> other.put(1L, 1L));
        try (Transaction<Long, Long> reader = map.begin(Isolation.READ_COMMITTED)) {
            Iterator<Map.Entry<Long, Long>> rows = reader.scan(null, null);
            commit(other -> other.put(1L, 2L));

            assertThat(reader.get(1L)).isEqualTo(2);
            assertThat(rows).toIterable().containsExactly(Map.entry(1L, 1L));
        }
    }

    @Test
    void firstToCommitWinsEvenIfItsKeyHasComeAndGone() {
        Transaction<Long, Long> late = map.begin(SNAPSHOT);
        commit(other -> other.put(7L, 1L));
        commit(other -> other.delete(7L));
        for (long i = 0; i < 1000; i++) {
            long key = 100 + i;
            commit(other -> other.put(key, key));
        }
        late.put(6L, 2L);
        late.put(7L, 2L);

        assertThatExceptionOfType(ConflictException.class)
                .isThrownBy(late::commit)
                .withMessageContaining("key 7")
                .satisfies(conflict -> assertThat(conflict.key()).isEqualTo(7L));
        assertThat(committed(6)).isNull();
    }

    @ParameterizedTest
    @EnumSource
    void endedTransactionRefusesAllButClosing(Isolation isolation) {
        for (Consumer<Transaction<Long, Long>> end :
                List.<Consumer<Transaction<Long, Long>>>of(Transaction::close, Transaction::commit)) {
            Transaction<Long, Long> t = map.begin(isolation);
            t.put(1L, 1L);
            Iterator<Map.Entry<Long, Long>> rows = t.scan(null, null);
            assertThat(committed(1)).isNull();
            end.accept(t);
            t.close();

            List.<ThrowingCallable>of(
                            () -> t.get(1L),
                            () -> t.put(1L, 1L),
                            () -> t.delete(1L),
                            () -> t.scan(null, null),
                            t::commit,
                            rows::hasNext,
                            rows::next)
                    .forEach(use -> assertThatIllegalStateException().isThrownBy(use));
        }
        assertThat(committed(1)).isOne();
    }

    @Test
    void badArgumentsAreRefusedAndLeaveTheTransactionUsable() {
        commit(t -> {
            List.<ThrowingCallable>of(
                            () -> t.get(null),
                            () -> t.put(null, 1L),
                            () -> t.put(1L, null),
                            () -> t.delete(null),
                            () -> map.begin(null))
                    .forEach(use -> assertThatNullPointerException().isThrownBy(use));
            assertThatIllegalArgumentException().isThrownBy(() -> t.scan(2L, 1L));
            assertThatIllegalArgumentException().isThrownBy(() -> map.transact(SNAPSHOT, 0, other -> 1));
            t.put(1L, 1L);
        });
        assertThat(committed(1)).isOne();
    }

    @Test
    void keysThatCompareAsEqualAreOneKey() {
        TransactionalMap<String, Integer> names =
                ConcurrentMvbt.builder().buildTransactional(String.CASE_INSENSITIVE_ORDER);
        Transaction<String, Integer> first = names.begin(SNAPSHOT);
        Transaction<String, Integer> second = names.begin(SNAPSHOT);
        first.put("Key", 1);
        second.put("KEY", 2);
        first.commit();
        assertThatExceptionOfType(ConflictException.class).isThrownBy(second::commit);

        Transaction<String, Integer> third = names.begin(SNAPSHOT);
        third.put("kEy", 3);
        assertThat(third.scan(null, null)).toIterable().containsExactly(Map.entry("Key", 3));
    }

    @Test
    void transactRunsTheFunctionAgainUpToItsBound() {
        AtomicLong runs = new AtomicLong();
        Function<Transaction<Long, Long>, Long> beatenFiveTimes = transaction -> {
            if (runs.incrementAndGet() <= 5) {
                commit(other -> other.put(1L, 0L));
            }
            transaction.put(1L, runs.get());
            return runs.get();
        };

        assertThatExceptionOfType(ConflictException.class).isThrownBy(() -> map.transact(SNAPSHOT, 3, beatenFiveTimes));
        assertThat(runs).hasValue(3);
        assertThat(map.transact(SNAPSHOT, beatenFiveTimes)).isEqualTo(6).isEqualTo(committed(1));
    }

    @Test
    void functionThatThrowsOrClosesIsRolledBackAndOneThatCommitsIsNot() {
        assertThatExceptionOfType(ArithmeticException.class)
                .isThrownBy(() -> map.transact(SNAPSHOT, transaction -> {
                    transaction.put(1L, 1L);
                    throw new ArithmeticException();
                }));
        for (long key : List.of(2L, 3L)) {
            map.transact(SNAPSHOT, transaction -> {
                transaction.put(key, key);
                (key == 2 ? (Runnable) transaction::close : (Runnable) transaction::commit).run();
                return null;
            });
        }

        assertThat(Arrays.asList(committed(1), committed(2), committed(3))).containsExactly(null, null, 3L);
    }

    /** The build makes 200,000 transfers at each level, and {@code -Dcmvbt.transfers=N} any other number. */
    @ParameterizedTest
    @EnumSource(names = {"SNAPSHOT", "SERIALIZABLE"})
    void transfersOnEightThreadsNeverShowAWrongTotal(Isolation isolation) throws Exception {
        long accounts = 20;
        commit(opening -> LongStream.range(0, accounts).forEach(account -> opening.put(account, 100L)));
        Callable<Long> teller = () -> {
            long moved = 0;
            for (long i = Long.getLong("cmvbt.transfers", 200_000) / 8; i > 0; i--) {
                long from = ThreadLocalRandom.current().nextLong(accounts);
                long to = ThreadLocalRandom.current().nextLong(accounts);
                moved += map.transact(isolation, transfer -> {
                    transfer.put(from, transfer.get(from) - 7);
                    transfer.put(to, transfer.get(to) + 7);
                    return 7;
                });
                assertThat(map.transact(List.of(Isolation.values()).get((int) (i % 3)), TransactionsTest::total))
                        .isEqualTo(100 * accounts);
            }
            return moved;
        };
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            for (Future<Long> moved : threads.invokeAll(Collections.nCopies(8, teller))) {
                assertThat(moved.get()).isPositive();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private static long total(Transaction<Long, Long> audit) {
        long total = 0;
        for (Iterator<Map.Entry<Long, Long>> rows = audit.scan(null, null); rows.hasNext(); ) {
            total += rows.next().getValue();
        }
        return total;
    }
}
