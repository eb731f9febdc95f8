package org.cmvbt.internal.transactions;

import java.util.Comparator;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.Snapshot;
import org.cmvbt.Transaction;
import org.cmvbt.TransactionalMap;
import org.cmvbt.TreeStats;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.waiting.Backoff;
import org.jspecify.annotations.Nullable;

/** Begins transactions, and runs them again after a conflict. */
public final class Transactions<K, V> implements TransactionalMap<K, V> {
    /**
     * The pauses grow for so many attempts, and then begin anew. A thread that only ever tried after a sleep would be too
     * slow to win against one that is running.
     */
    private static final int LONGEST_BACKOFF = 27;

    /** An attempt takes precedence after so many conflicts, and again each time that their number has doubled. */
    private static final int FIRST_PRECEDENCE = 4;

    /** Others wait for it this long, and ten times as long again as the attempt before it took. */
    private static final long LEAST_PATIENCE_NANOS = 1_000_000_000;

    private final Tree<K, V> tree;
    private final Commits<K, V> commits;
    private final KeyRange<K> all;
    private final KeyPolicy<K> policy;

    /** Takes over a tree, to which no one else may write from now on. The tree must not refuse to remove a key. */
    public Transactions(Tree<K, V> tree, Comparator<? super K> comparator, KeyPolicy<K> policy) {
        this.tree = tree;
        this.commits = new Commits<>(tree, comparator);
        this.all = KeyRange.all(comparator);
        this.policy = policy;
    }

    @Override
    public Transaction<K, V> begin(Isolation isolation) {
        return open(isolation);
    }

    private BufferedTransaction<K, V> open(Isolation isolation) {
        return new BufferedTransaction<>(commits, all, policy, Objects.requireNonNull(isolation, "isolation"));
    }

    @Override
    @SuppressWarnings("try") // The precedence only has to end.
    public <R extends @Nullable Object> R transact(
            Isolation isolation, int attempts, Function<? super Transaction<K, V>, ? extends R> work) {
        if (attempts < 1) {
            throw new IllegalArgumentException("attempts must be at least 1, but is " + attempts);
        }
        long lastBegan = 0;
        for (int failures = 0; ; failures++) {
            if (takesPrecedence(failures + 1)) {
                lastBegan = System.nanoTime();
            }
            try (Turns.Precedence precedence = takesPrecedence(failures)
                            ? commits.turns.takePrecedence(LEAST_PATIENCE_NANOS + 10 * (System.nanoTime() - lastBegan))
                            : null;
                    BufferedTransaction<K, V> transaction = open(isolation)) {
                R result = work.apply(transaction);
                if (transaction.isOpen()) {
                    transaction.commit();
                }
                return result;
            } catch (ConflictException conflict) {
                if (failures + 1 == attempts) {
                    throw conflict;
                } else if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("the thread was interrupted, and " + conflict.getMessage());
                }
            }
            Backoff.pause(failures % LONGEST_BACKOFF);
        }
    }

    private static boolean takesPrecedence(int failures) {
        return failures >= FIRST_PRECEDENCE && Integer.bitCount(failures) == 1;
    }

    @Override
    public Snapshot<K, V> snapshot() {
        return commits.snapshot();
    }

    @Override
    public TreeStats stats() {
        return tree.stats();
    }

    /** The newest commit's snapshot keeps the leaves that the first pass replaces, so an empty commit follows it. */
    @Override
    public void compact() {
        tree.compact();
        commits.commit(new WriteSet<>(all.comparator()), recent -> null);
        tree.compact();
    }
}
