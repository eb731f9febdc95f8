package org.cmvbt.internal.transactions;

import java.util.Comparator;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;
import org.cmvbt.TreeStats;
import org.cmvbt.internal.waiting.Backoff;
import org.jspecify.annotations.Nullable;

/** Begins transactions, and runs them again after a conflict. */
public final class Transactions<K, V> implements TransactionalMap<K, V> {
    /**
     * The pauses grow for so many attempts, and then begin anew. A thread that only ever tried after a sleep would be too
     * slow to win against one that is running.
     */
    private static final int LONGEST_BACKOFF = 27;

    private final Commits<K, V> commits;
    private final Comparator<? super K> comparator;

    /** Takes over a tree, to which no one else may write from now on. */
    public Transactions(MultiversionMap<K, V> tree, Supplier<TreeStats> stats, Comparator<? super K> comparator) {
        this.commits = new Commits<>(tree, stats, comparator);
        this.comparator = comparator;
    }

    @Override
    public Transaction<K, V> begin(Isolation isolation) {
        return open(isolation);
    }

    private BufferedTransaction<K, V> open(Isolation isolation) {
        return new BufferedTransaction<>(commits, comparator, Objects.requireNonNull(isolation, "isolation"));
    }

    @Override
    public <R extends @Nullable Object> R transact(
            Isolation isolation, int attempts, Function<? super Transaction<K, V>, ? extends R> work) {
        if (attempts < 1) {
            throw new IllegalArgumentException("attempts must be at least 1, but is " + attempts);
        }
        for (int failures = 0; ; failures++) {
            try (BufferedTransaction<K, V> transaction = open(isolation)) {
                R result = work.apply(transaction);
                if (transaction.isOpen()) {
                    transaction.commit();
                }
                return result;
            } catch (ConflictException conflict) {
                if (failures + 1 == attempts) {
                    throw conflict;
                }
            }
            Backoff.pause(failures % LONGEST_BACKOFF);
        }
    }
}
