package org.cmvbt.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cmvbt.Change;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.Write;
import org.cmvbt.WriteResult;
import org.cmvbt.shared.internal.search.Bisection;
import org.jspecify.annotations.Nullable;

/**
 * The oracle: the original multiversion B-tree, as section 2.1 of the paper reviews it. Entries carry version
 * intervals, nodes are reorganized bottom-up after a write, and every version is kept, in space linear in the number
 * of writes.
 *
 * <p>Versions count up from 1. To replay another map's history, call {@link #nextVersion} before each write:
 *
 * <pre>{@code
 * SequentialMvbt<Long, String> oracle = SequentialMvbt.naturalOrder();
 * oracle.nextVersion(7);
 * oracle.put(1L, "a");            // version 7
 * oracle.snapshotAt(6).get(1L);   // null
 * }</pre>
 *
 * <p>As in {@link java.util.TreeMap}, overwriting a value keeps the key object that is there. Threads may share the
 * map, but they take turns: one lock guards it all.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public final class SequentialMvbt<K, V> implements MultiversionMap<K, V> {
    private static final int MIN_CAPACITY = 5;
    private static final int DEFAULT_CAPACITY = 32;

    final VersionedTree<K, V> tree;
    private final Comparator<? super K> comparator;

    /** The key and the version of each write. The tree has its value. */
    private final List<K> writtenKeys = new ArrayList<>();

    private long[] writtenVersions = {};

    private long newest;
    /** No write takes this version or a lower one. */
    private long passed;

    /** Creates an empty map whose keys are in the given order. */
    public SequentialMvbt(Comparator<? super K> comparator) {
        this(DEFAULT_CAPACITY, comparator);
    }

    /**
     * Creates an empty map whose nodes hold up to {@code capacity} entries.
     *
     * @throws IllegalArgumentException if the capacity is below 5
     */
    public SequentialMvbt(int capacity, Comparator<? super K> comparator) {
        if (capacity < MIN_CAPACITY) {
            throw new IllegalArgumentException("capacity must be at least " + MIN_CAPACITY + ", but is " + capacity);
        }
        this.comparator = requireNonNull(comparator, "comparator");
        this.tree = new VersionedTree<>(capacity, comparator);
    }

    /** Creates an empty map whose keys are in their natural order. */
    public static <K extends Comparable<? super K>, V> SequentialMvbt<K, V> naturalOrder() {
        return new SequentialMvbt<>(Comparator.<K>naturalOrder());
    }

    /** Returns the version of the last applied write, or 0 if there was none. */
    public synchronized long version() {
        return newest;
    }

    /**
     * Sets the version that the next applied write takes. Versions that this skips show what the one before them shows.
     *
     * @throws IllegalArgumentException unless the version is above {@link #version()}
     */
    public synchronized void nextVersion(long version) {
        if (version <= newest) {
            throw new IllegalArgumentException("the next version must be above " + newest + ", but is " + version);
        }
        passed = version - 1;
    }

    @Override
    public synchronized @Nullable V get(K key) {
        return tree.get(requireNonNull(key, "key"), newest);
    }

    @Override
    public WriteResult<V> put(K key, V value) {
        return writeIf(found -> true, key, requireNonNull(value, "value"));
    }

    @Override
    public WriteResult<V> insert(K key, V value) {
        return writeIf(Objects::isNull, key, requireNonNull(value, "value"));
    }

    @Override
    public WriteResult<V> update(K key, V value) {
        return writeIf(Objects::nonNull, key, requireNonNull(value, "value"));
    }

    @Override
    public WriteResult<V> replace(K key, V expected, V value) {
        requireNonNull(expected, "expected");
        return writeIf(expected::equals, key, requireNonNull(value, "value"));
    }

    @Override
    public WriteResult<V> delete(K key) {
        return writeIf(Objects::nonNull, key, null);
    }

    private synchronized WriteResult<V> writeIf(Predicate<@Nullable V> condition, K key, @Nullable V value) {
        V previous = get(key);
        if (!condition.test(previous)) {
            return new WriteResult<>(false, 0, previous);
        }
        long version = Math.addExact(passed, 1);
        K stored = tree.write(key, value, version);
        if (writtenKeys.size() == writtenVersions.length) {
            writtenVersions = Arrays.copyOf(writtenVersions, writtenKeys.size() * 3 / 2 + 1);
        }
        writtenVersions[writtenKeys.size()] = version;
        writtenKeys.add(stored);
        newest = version;
        passed = version;
        return new WriteResult<>(true, version, previous);
    }

    @Override
    public Snapshot<K, V> freshSnapshot() {
        return new View(version());
    }

    @Override
    public synchronized Snapshot<K, V> snapshotAt(long version) {
        if (version < 0 || version > newest) {
            throw new IllegalArgumentException("version " + version + " is not between 0 and " + newest);
        }
        return new View(version);
    }

    private final class View implements Snapshot<K, V> {
        private final long version;
        private volatile boolean closed;

        View(long version) {
            this.version = version;
        }

        @Override
        public long version() {
            requireOpen();
            return version;
        }

        @Override
        public Comparator<? super K> comparator() {
            requireOpen();
            return comparator;
        }

        @Override
        public @Nullable V get(K key) {
            requireOpen();
            synchronized (SequentialMvbt.this) {
                return tree.get(requireNonNull(key, "key"), version);
            }
        }

        @Override
        public Iterator<Map.Entry<K, V>> scan(@Nullable K from, @Nullable K to) {
            requireOpen();
            requireRange(from, to);
            return new Scan(this, from, to);
        }

        @Override
        public Iterator<Change<K, V>> changesSince(Snapshot<K, V> older, @Nullable K from, @Nullable K to) {
            requireOlder(older);
            NavigableMap<K, Change<K, V>> changes = new TreeMap<>(comparator);
            older.scan(from, to)
                    .forEachRemaining(
                            row -> changes.put(row.getKey(), new Change<>(row.getKey(), row.getValue(), null)));
            scan(from, to).forEachRemaining(row -> {
                Change<K, V> gone = changes.remove(row.getKey());
                if (gone == null || !row.getValue().equals(gone.before())) {
                    changes.put(
                            row.getKey(),
                            new Change<>(row.getKey(), gone == null ? null : gone.before(), row.getValue()));
                }
            });
            return List.copyOf(changes.values()).iterator();
        }

        @Override
        public Iterator<Write<K, V>> writesSince(Snapshot<K, V> older, @Nullable K from, @Nullable K to) {
            requireOlder(older);
            requireRange(from, to);
            synchronized (SequentialMvbt.this) {
                return IntStream.range(writesUpTo(older.version()), writesUpTo(version))
                        .mapToObj(i -> new Write<K, V>(
                                writtenVersions[i],
                                writtenKeys.get(i),
                                tree.get(writtenKeys.get(i), writtenVersions[i])))
                        .filter(write -> from == null || comparator.compare(from, write.key()) <= 0)
                        .filter(write -> to == null || comparator.compare(write.key(), to) < 0)
                        .toList()
                        .iterator();
            }
        }

        private int writesUpTo(long last) {
            return Bisection.countWhile(writtenKeys.size(), i -> writtenVersions[i] <= last);
        }

        private SequentialMvbt<K, V> map() {
            return SequentialMvbt.this;
        }

        private void requireOlder(Snapshot<K, V> older) {
            if (!(requireNonNull(older, "older") instanceof SequentialMvbt<K, V>.View view)
                    || view.map() != map()
                    || older.version() > version()) {
                throw new IllegalArgumentException("the older snapshot is of another map, or of a later version");
            }
        }

        private void requireRange(@Nullable K from, @Nullable K to) {
            if (from != null && to != null && comparator.compare(from, to) > 0) {
                throw new IllegalArgumentException("from (" + from + ") is above to (" + to + ")");
            }
        }

        @Override
        public void close() {
            closed = true;
        }

        void requireOpen() {
            if (closed) {
                throw new IllegalStateException("the snapshot of version " + version + " is closed");
            }
        }
    }

    /** Reads a leaf at a time and finds the next one by key, so that writes in between cannot disturb it. */
    private final class Scan implements Iterator<Map.Entry<K, V>> {
        private final View view;
        private final @Nullable K to;
        private final List<Map.Entry<K, V>> rows = new ArrayList<>();
        private int position;
        private @Nullable K nextLeaf;

        Scan(View view, @Nullable K from, @Nullable K to) {
            this.view = view;
            this.to = to;
            readLeaf(from);
        }

        @Override
        public boolean hasNext() {
            view.requireOpen();
            while (position == rows.size() && nextLeaf != null) {
                readLeaf(nextLeaf);
            }
            return position < rows.size();
        }

        @Override
        public Map.Entry<K, V> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return rows.get(position++);
        }

        private void readLeaf(@Nullable K from) {
            rows.clear();
            position = 0;
            synchronized (SequentialMvbt.this) {
                nextLeaf = tree.readLeaf(from, to, view.version, rows);
            }
        }
    }
}
