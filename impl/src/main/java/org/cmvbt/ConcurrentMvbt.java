package org.cmvbt;

import java.util.Comparator;
import java.util.Objects;
import java.util.concurrent.ConcurrentNavigableMap;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.transactions.Transactions;
import org.jspecify.annotations.Nullable;

/**
 * The concurrent multiversion B-tree of "Multiversion Concurrency Control for Multiversion B-Trees", by Tonta, Seeger
 * and Soisalon-Soininen. It keeps all the guarantees of {@link MultiversionMap}.
 *
 * <pre>{@code
 * ConcurrentMvbt<Long, String> map = ConcurrentMvbt.builder().build();
 * map.put(1L, "old");
 * try (Snapshot<Long, String> before = map.snapshot()) {
 *     map.put(1L, "new");
 *     before.get(1L);   // "old"
 * }
 * }</pre>
 *
 * <p><b>Snapshots.</b> A snapshot holds every write that took effect before it was asked for.
 *
 * <p><b>Progress.</b> {@code get}, opening a snapshot and reading it take no latch, and never restart or wait. They finish
 * even if every writer has stalled. Opening a snapshot makes a stalled writer draw a new version, and otherwise readers
 * never delay a writer. A writer latches one node, or two for a merge, and if it stalls there it delays the writers that
 * need those nodes. Their waiting cannot be interrupted, and leaves the thread's interrupt status as it is.
 *
 * <p><b>Cost.</b> With n keys in the version concerned, a write or a lookup takes O(log n) time, amortized for writes,
 * and a scan of r rows O(log n + r). That holds for a version of any age, once its root has been found in a time
 * logarithmic in the number of roots.
 *
 * <p><b>Failure.</b> Whatever a call throws, the map stays usable. If the comparator or a value's {@code equals} throws,
 * or memory runs out, a write has not happened. After a stack overflow it has happened wholly or not at all, and a
 * snapshot whose {@code close} overflowed may need closing again.
 *
 * <p>A key must not change its place in the order once it has been written. What a thread did to a key or value before
 * writing it is visible to any thread that reads it from the map.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public final class ConcurrentMvbt<K, V> implements MultiversionMap<K, V> {
    private final Tree<K, V> tree;

    private ConcurrentMvbt(Tree<K, V> tree) {
        this.tree = tree;
    }

    /** Returns a builder with the default settings. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public @Nullable V get(K key) {
        return tree.get(key);
    }

    @Override
    public WriteResult<V> put(K key, V value) {
        return tree.put(key, value);
    }

    @Override
    public WriteResult<V> insert(K key, V value) {
        return tree.insert(key, value);
    }

    @Override
    public WriteResult<V> update(K key, V value) {
        return tree.update(key, value);
    }

    @Override
    public WriteResult<V> replace(K key, V expected, V value) {
        return tree.replace(key, expected, value);
    }

    @Override
    public WriteResult<V> delete(K key) {
        return tree.delete(key);
    }

    /** Opens a snapshot of the newest version, which holds every write that has returned. It never waits. */
    @Override
    public Snapshot<K, V> snapshot() {
        return tree.snapshot();
    }

    /** The same as {@link #snapshot}. */
    @Override
    public Snapshot<K, V> freshSnapshot() {
        return tree.freshSnapshot();
    }

    @Override
    public Snapshot<K, V> snapshotAt(long version) {
        return tree.snapshotAt(version);
    }

    /**
     * Returns this map as a {@link ConcurrentNavigableMap}, which reads its newest state and writes through. It can take
     * the place of a {@link java.util.concurrent.ConcurrentSkipListMap}, except that it is not serializable or cloneable,
     * and that its writers may wait for each other.
     *
     * <p>Every read or iteration sees every write that returned before it began, and none waits. All calls on a single
     * key are linearizable, {@code compute} and {@code merge} included, whose function may be called more than once. A
     * polled entry goes to exactly one caller. {@code size()} of the whole map takes constant time, and is exact unless
     * writes are in flight.
     *
     * <p>Iterators are weakly consistent: they give each key at most once and in order, and every row that stays as it is
     * while they run. They copy a leaf's rows at a time, so they may miss a change made since, even by the same thread.
     * They need no closing.
     */
    public ConcurrentNavigableMap<K, V> asMap() {
        return tree.asMap();
    }

    /**
     * Lets go at once of the keys and values that were overwritten or deleted before the call, and that no kept version
     * has. Otherwise they go a little at a time, in the course of later writes to any part of the map.
     *
     * <p>It takes time in proportion to the size of the map, and runs beside other calls. It delays writers as one more
     * writer would, and readers not at all. Like a write, it uses up versions. Under {@link Retention#ALL_VERSIONS} it does nothing.
     *
     * <p>Three things can remain. A deleted key may stay if it is, or lately was, the boundary between two nodes. A
     * leaf that an open snapshot needs keeps its keys, though not the values that are in no kept version. And a call on
     * another thread keeps what it might still reach; compact waits about a second at most for such calls to end.
     */
    public void compact() {
        tree.compact();
    }

    /** Returns the tree's counters, without walking the tree or disturbing its writers. */
    public TreeStats stats() {
        return tree.stats();
    }

    /** The settings of a {@link ConcurrentMvbt}. One builder can build any number of independent maps. */
    public static final class Builder {
        private Capacity capacity = new Capacity(Capacity.DEFAULT);
        private Retention retention = Retention.OPEN_SNAPSHOTS_ONLY;

        private Builder() {}

        /**
         * Sets how many entries fit in a node, the paper's B. The default is 125. Small nodes are slower, and make
         * reorganizations frequent, which is useful in tests.
         *
         * @throws IllegalArgumentException unless the capacity is from 5 to 1024
         */
        public Builder capacity(int capacity) {
            this.capacity = new Capacity(capacity);
            return this;
        }

        /**
         * Sets which past versions are kept. The default is {@link Retention#OPEN_SNAPSHOTS_ONLY}.
         */
        public Builder retention(Retention retention) {
            this.retention = Objects.requireNonNull(retention, "retention");
            return this;
        }

        /** Builds an empty map whose keys are in their natural order. */
        public <K extends Comparable<? super K>, V> ConcurrentMvbt<K, V> build() {
            return build(Comparator.<K>naturalOrder());
        }

        /**
         * Builds an empty map whose keys are in the given order. Keys that compare as equal are the same key, and the
         * map keeps the one that was inserted.
         */
        public <K, V> ConcurrentMvbt<K, V> build(Comparator<? super K> comparator) {
            Objects.requireNonNull(comparator, "comparator");
            return new ConcurrentMvbt<>(new Tree<>(comparator, capacity.b(), retention));
        }

        /** Builds an empty map with transactions, whose keys are in their natural order. */
        public <K extends Comparable<? super K>, V> TransactionalMap<K, V> buildTransactional() {
            return buildTransactional(Comparator.<K>naturalOrder());
        }

        /**
         * Builds an empty map with transactions, whose keys are in the given order. It gives no access to other
         * versions, so its retention is always {@link Retention#OPEN_SNAPSHOTS_ONLY}.
         */
        public <K, V> TransactionalMap<K, V> buildTransactional(Comparator<? super K> comparator) {
            Objects.requireNonNull(comparator, "comparator");
            Tree<K, V> tree = new Tree<>(comparator, capacity.b(), Retention.OPEN_SNAPSHOTS_ONLY);
            return new Transactions<>(tree, tree::stats, comparator);
        }
    }
}
