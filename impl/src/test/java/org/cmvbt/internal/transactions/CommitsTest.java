package org.cmvbt.internal.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Comparator;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.Retention;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;
import org.junit.jupiter.api.Test;

/** Commits that fail or stall half way, and what open transactions keep. */
class CommitsTest {
    private Runnable atEachComparison = () -> {};
    private final Comparator<Long> order = (one, other) -> {
        atEachComparison.run();
        return one.compareTo(other);
    };
    private final ConcurrentMvbt<Long, Long> tree = ConcurrentMvbt.builder()
            .capacity(5)
            .retention(Retention.OPEN_SNAPSHOTS_ONLY)
            .build(order);
    private final TransactionalMap<Long, Long> map = new Transactions<>(tree, order);

    /** Sets the keys below 12 whose remainder by 3 differs from the round's, and deletes the others. */
    private Transaction<Long, Long> round(long round) {
        Transaction<Long, Long> transaction = map.begin(Isolation.SNAPSHOT);
        for (long key = 0; key < 12; key++) {
            if (key % 3 == round % 3) {
                transaction.delete(key);
            } else {
                transaction.put(key, round);
            }
        }
        return transaction;
    }

    private void assertShows(long round) {
        try (Transaction<Long, Long> reader = map.begin(Isolation.SERIALIZABLE)) {
            assertThat(reader.scan(null, 12L))
                    .toIterable()
                    .hasSize(8)
                    .allMatch(row -> row.getValue() == round && row.getKey() % 3 != round % 3);
            reader.commit();
        }
    }

    private void put(long key, long value) {
        try (Transaction<Long, Long> transaction = map.begin(Isolation.READ_COMMITTED)) {
            transaction.put(key, value);
            transaction.commit();
        }
    }

    private boolean failsAtComparison(int comparison, Runnable call) {
        int[] left = {comparison};
        atEachComparison = () -> {
            if (left[0]-- == 0) {
                throw new OutOfMemoryError();
            }
        };
        try {
            call.run();
            return false;
        } catch (OutOfMemoryError expected) {
            return true;
        } finally {
            atEachComparison = () -> {};
        }
    }

    @Test
    void commitThatFailsAnywhereWritesNothingAndBeatsNoOne() {
        round(0).commit();
        int comparison = 0;
        for (long round = 0; ; round++, comparison++) {
            Transaction<Long, Long> rival = round(round + 1);
            if (!failsAtComparison(comparison, round(round + 2)::commit)) {
                break;
            }
            assertShows(round);
            // The commit that takes the failed one back may fail too.
            failsAtComparison(comparison / 2, () -> put(20, 0));
            put(20, 0);
            assertShows(round);
            rival.commit();
        }
        assertThat(comparison).isGreaterThan(100);
    }

    @Test
    void readersNeitherWaitForACommitNorSeePartOfIt() {
        round(0).commit();
        Transaction<Long, Long> writer = round(1);
        int[] looks = {0};
        atEachComparison = new Runnable() {
            @Override
            public void run() {
                atEachComparison = () -> {};
                assertShows(0);
                looks[0]++;
                atEachComparison = this;
            }
        };

        writer.commit();

        atEachComparison = () -> {};
        assertShows(1);
        assertThat(looks[0]).isGreaterThan(100);
    }

    @Test
    void everyWayToEndATransactionClosesWhatItRead() {
        for (Isolation isolation : Isolation.values()) {
            try (Transaction<Long, Long> transaction = map.begin(isolation)) {
                for (long i = 0; i < 6; i++) {
                    put(1, i);
                    assertThat(
                                    i % 3 == 0
                                            ? transaction.get(2L)
                                            : transaction.scan(2L, 3L).hasNext())
                            .isIn(null, false);
                }
                transaction.put(1L, 1L);
                assertThat(catchThrowableOfType(ConflictException.class, transaction::commit) == null)
                        .isEqualTo(isolation == Isolation.READ_COMMITTED);
            }
        }
        map.begin(Isolation.SNAPSHOT).close();
        put(1, 1);

        assertThat(tree.stats().oldestOpenSnapshot()).hasValue(tree.snapshot().version());
        assertThat(tree.stats().leakedSnapshots()).isZero();
    }
}
