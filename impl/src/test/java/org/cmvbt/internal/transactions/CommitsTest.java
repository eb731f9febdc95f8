package org.cmvbt.internal.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Comparator;
import java.util.Map;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.Retention;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.keys.KeyPolicy;
import org.junit.jupiter.api.Test;

/** Commits that fail or stall half way, and what open transactions keep. */
class CommitsTest {
    private Runnable atEachComparison = () -> {};
    private final Comparator<Long> order = (one, other) -> {
        atEachComparison.run();
        return one.compareTo(other);
    };
    private final Tree<Long, Long> tree = new Tree<>(order, 5, Retention.OPEN_SNAPSHOTS_ONLY);
    private final TransactionalMap<Long, Long> map = new Transactions<>(tree, order, KeyPolicy.CHECKING.typed());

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
        assertThat(comparison).isGreaterThan(4 * 12);
    }

    @Test
    void commitThatIsTakenBackLeavesTheConflictsOfTheOneBefore() {
        boolean failed = true;
        for (int comparison = 0; failed; comparison++) {
            Transaction<Long, Long> loser = map.begin(Isolation.SNAPSHOT);
            loser.put(20L, 0L);
            put(20, 1);

            failed = failsAtComparison(comparison, round(comparison)::commit);

            assertThatExceptionOfType(ConflictException.class).isThrownBy(loser::commit);
        }
    }

    @Test
    void keyThatTheComparatorCannotHandleFailsOnlyItsOwnCommit() {
        record Name(String last, String first) {}
        TransactionalMap<Name, Integer> names = ConcurrentMvbt.builder()
                .buildTransactional(Comparator.comparing(Name::last).thenComparing(Name::first));
        Transaction<Name, Integer> bad = names.begin(Isolation.SNAPSHOT);
        bad.put(new Name("a", "b"), 1);
        bad.delete(new Name("z", null));
        assertThatNullPointerException().isThrownBy(bad::commit);

        Transaction<Name, Integer> good = names.begin(Isolation.SNAPSHOT);
        good.put(new Name("c", "d"), 2);
        good.commit();
        assertThat(names.begin(Isolation.SNAPSHOT).scan(null, null))
                .toIterable()
                .containsExactly(Map.entry(new Name("c", "d"), 2));
    }

    @Test
    void deleteThatIsTakenBackLeavesTheKeyThatWasStored() {
        Long stored = 1000L;
        put(stored, 1);
        Long kept = map.begin(Isolation.SNAPSHOT).scan(null, null).next().getKey();
        for (int comparison = 0; ; comparison++) {
            Transaction<Long, Long> deleting = map.begin(Isolation.SNAPSHOT);
            deleting.delete(stored);
            deleting.put(3000L, 1L);
            if (!failsAtComparison(comparison, deleting::commit)) {
                break;
            }
            put(2000, 1);
            assertThat(map.begin(Isolation.SNAPSHOT).scan(null, null).next().getKey())
                    .isSameAs(kept);
        }
    }

    @Test
    void longTransactionDoesNotMakeShortOnesCheckMore() {
        try (Transaction<Long, Long> open = map.begin(Isolation.SNAPSHOT)) {
            long[] comparisons = {0};
            for (long key = 0; key < 4000; key++) {
                Transaction<Long, Long> brief = map.begin(Isolation.SERIALIZABLE);
                brief.scan(null, null);
                brief.put(key, key);
                atEachComparison = () -> comparisons[0]++;
                brief.commit();
            }
            assertThat(comparisons[0]).isLessThan(4000 * 100);
            assertThat(open.get(0L)).isNull();
        }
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
        assertThat(looks[0]).isGreaterThan(4 * 12);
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
