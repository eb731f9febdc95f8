package org.cmvbt;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Objects;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.UnaryOperator;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.TreeHandle;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Settings;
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
 * <p>A key must not change once it has been written; see {@link #builder}. What a thread did to a key or value before
 * writing it is visible to any thread that reads it from the map.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public final class ConcurrentMvbt<K, V> implements MultiversionMap<K, V>, Serializable {
    private static final long serialVersionUID = 1L;

    /** The settings, and the rows of one snapshot. Versions are not serialized. */
    private final TreeHandle<K, V> handle;

    private ConcurrentMvbt(TreeHandle<K, V> handle) {
        this.handle = handle;
    }

    /**
     * Returns a builder with the default settings.
     *
     * <p><b>A key must keep its place in the order even after it has been removed</b>, since the map goes on comparing with
     * it. So the map refuses, with an {@link IllegalArgumentException}, to remove a key that has a field which can change,
     * unless it was built with {@link Builder#copyKeys} or {@link Builder#trustKeys}. It cannot see two things, and takes
     * them on trust: that no array in a key changes, and that the comparator goes by nothing but the keys.
     */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public @Nullable V get(K key) {
        return handle.tree().get(key);
    }

    @Override
    public WriteResult<V> put(K key, V value) {
        return handle.tree().put(key, value);
    }

    @Override
    public WriteResult<V> insert(K key, V value) {
        return handle.tree().insert(key, value);
    }

    @Override
    public WriteResult<V> update(K key, V value) {
        return handle.tree().update(key, value);
    }

    @Override
    public WriteResult<V> replace(K key, V expected, V value) {
        return handle.tree().replace(key, expected, value);
    }

    @Override
    public WriteResult<V> delete(K key) {
        return handle.tree().delete(key);
    }

    /** Opens a snapshot of the newest version, which holds every write that has returned. It never waits. */
    @Override
    public Snapshot<K, V> snapshot() {
        return handle.tree().snapshot();
    }

    /** The same as {@link #snapshot}. */
    @Override
    public Snapshot<K, V> freshSnapshot() {
        return handle.tree().freshSnapshot();
    }

    @Override
    public Snapshot<K, V> snapshotAt(long version) {
        return handle.tree().snapshotAt(version);
    }

    /**
     * Returns this map as a {@link ConcurrentNavigableMap}, which reads its newest state and writes through. It can take
     * the place of a {@link java.util.concurrent.ConcurrentSkipListMap}, though its writers may wait for each other.
     *
     * <p>No read waits. Navigation and all calls on a single key are linearizable, {@code compute} and {@code merge}
     * included, whose function may be called more than once. A polled entry goes to exactly one caller. {@code size()} of the
     * whole map takes constant time, and is exact unless writes are in flight.
     *
     * <p>Iterators give each key at most once and in order, and look one row ahead, as the JDK's do. They need no closing.
     * The map and its views are serializable.
     */
    public ConcurrentNavigableMap<K, V> asMap() {
        return handle.asMap();
    }

    /** Returns a new map with the same settings, and the rows that this one has now. Its versions start afresh. */
    public ConcurrentMvbt<K, V> copy() {
        return new ConcurrentMvbt<>(handle.copy());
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
        handle.tree().compact();
    }

    /** Returns the tree's counters, without walking the tree or disturbing its writers. */
    public TreeStats stats() {
        return handle.tree().stats();
    }

    /** The settings of a {@link ConcurrentMvbt}. One builder can build any number of independent maps. */
    public static final class Builder {
        private Capacity capacity = new Capacity(Capacity.DEFAULT);
        private Retention retention = Retention.OPEN_SNAPSHOTS_ONLY;

        private KeyPolicy<?> keys = KeyPolicy.CHECKING;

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

        /**
         * Makes the map keep its own copy of each key, and hand out copies of that, so that the caller may change a key at
         * any time. A copy needs only the fields that the order goes by.
         *
         * @param copier for the type of keys that the map will be built with
         */
        public <K> Builder copyKeys(UnaryOperator<K> copier) {
            keys = new KeyPolicy<>(false, Objects.requireNonNull(copier, "copier"));
            return this;
        }

        /** Promises that no key that is given to the map will ever change its place in the order, though its class could. */
        public Builder trustKeys() {
            keys = KeyPolicy.TRUSTING;
            return this;
        }

        /** Builds an empty map whose keys are in their natural order. */
        public <K extends Comparable<? super K>, V> ConcurrentMvbt<K, V> build() {
            return new ConcurrentMvbt<>(new TreeHandle<K, V>(newTree(Comparator.<K>naturalOrder()), null));
        }

        /**
         * Builds an empty map whose keys are in the given order. Keys that compare as equal are the same key, and the
         * map keeps the one that was inserted.
         */
        public <K, V> ConcurrentMvbt<K, V> build(Comparator<? super K> comparator) {
            return new ConcurrentMvbt<>(
                    new TreeHandle<K, V>(newTree(Objects.requireNonNull(comparator, "comparator")), comparator));
        }

        private <K, V> Tree<K, V> newTree(Comparator<? super K> comparator) {
            return new Tree<>(new Settings<K>(comparator, keys.typed(), capacity, retention));
        }

        /** Builds an empty map with transactions, whose keys are in their natural order. */
        public <K extends Comparable<? super K>, V> TransactionalMap<K, V> buildTransactional() {
            return buildTransactional(Comparator.<K>naturalOrder());
        }

        /** Builds an empty map with transactions, whose keys are in the given order. */
        public <K, V> TransactionalMap<K, V> buildTransactional(Comparator<? super K> comparator) {
            Objects.requireNonNull(comparator, "comparator");
            // It is the transaction that refuses a key, at its delete and not in the middle of a commit.
            KeyPolicy<K> unchecked = new KeyPolicy<>(true, keys.<K>typed().copier());
            Tree<K, V> tree = new Tree<>(new Settings<K>(comparator, unchecked, capacity, retention));
            return new Transactions<>(tree, comparator, keys.typed());
        }
    }
}
