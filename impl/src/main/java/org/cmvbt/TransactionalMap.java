package org.cmvbt;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A sorted map that is read and written in {@link Transaction}s. Any thread may use it.
 *
 * <pre>{@code
 * TransactionalMap<String, Long> accounts = ConcurrentMvbt.builder().buildTransactional();
 * try (Transaction<String, Long> t = accounts.begin(Isolation.SNAPSHOT)) {
 *     t.put("checking", 70L);
 *     t.put("savings", 30L);
 *     t.commit();
 * }
 * }</pre>
 *
 * <p>Commits take turns, and the first wins. Readers never wait for them. Unless it is {@link Isolation#READ_COMMITTED}, an open
 * transaction keeps one version of the map, and a note of each key written since. One that becomes garbage without being closed is released.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public interface TransactionalMap<K, V> {
    /** Begins a transaction, which sees every commit that has returned. It does not wait. */
    Transaction<K, V> begin(Isolation isolation);

    /**
     * Like {@link #transact(Isolation, int, Function)}, with up to 10,000 attempts.
     */
    default <R extends @Nullable Object> R transact(
            Isolation isolation, Function<? super Transaction<K, V>, ? extends R> work) {
        return transact(isolation, 10_000, work);
    }

    /**
     * Runs a function in a new transaction, commits that, and returns the function's result. After a conflict it pauses and
     * starts again, so the function should have no other effect. If the function throws, the transaction is rolled
     * back. The function may also end the transaction itself.
     *
     * <p>After four conflicts the next attempt takes precedence, and other threads' commits wait for it. So a long
     * transaction gets through beside short ones.
     *
     * @throws ConflictException if that is how the last attempt ends
     * @throws java.util.concurrent.CancellationException if the thread is found interrupted after a conflict, or while it
     *     waits for another's precedence. It stays interrupted, and nothing is written
     * @throws IllegalArgumentException if {@code attempts} is not positive
     */
    <R extends @Nullable Object> R transact(
            Isolation isolation, int attempts, Function<? super Transaction<K, V>, ? extends R> work);

    /** Opens a snapshot of the newest commit. It does not wait. */
    default Snapshot<K, V> snapshot() {
        throw new UnsupportedOperationException("this map has no snapshots");
    }

    /** As {@link ConcurrentMvbt#stats}. The newest commit counts as an open snapshot. */
    default TreeStats stats() {
        throw new UnsupportedOperationException("this map has no statistics");
    }

    /** As {@link ConcurrentMvbt#compact}. */
    default void compact() {}
}
