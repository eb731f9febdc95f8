package org.cmvbt.model.internal.plain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.cmvbt.ConflictException;
import org.cmvbt.Isolation;
import org.cmvbt.Transaction;
import org.jspecify.annotations.Nullable;

/** Transactions for one thread, with no thought for cost: every commit keeps a whole copy of the map, for ever. */
public final class PlainTransactions<K extends Comparable<? super K>, V> {
    private record Commit<K, V>(SortedMap<K, V> rows, Set<K> written) {}

    private final List<Commit<K, V>> commits = new ArrayList<>();

    public PlainTransactions(Map<K, V> rows) {
        commits.add(new Commit<>(new TreeMap<>(rows), Set.of()));
    }

    public Transaction<K, V> begin(Isolation isolation) {
        return new Plain(isolation);
    }

    /** The rows that the last commit left. */
    public SortedMap<K, V> rows() {
        return commits.get(commits.size() - 1).rows();
    }

    private final class Plain implements Transaction<K, V> {
        private final Isolation isolation;
        private final int commitsBefore = commits.size();
        private final SortedMap<K, V> atBegin = rows();
        private final Map<K, @Nullable V> writes = new HashMap<>();
        private final List<Predicate<K>> reads = new ArrayList<>();

        Plain(Isolation isolation) {
            this.isolation = isolation;
        }

        private SortedMap<K, V> withWrites(SortedMap<K, V> base) {
            SortedMap<K, V> rows = new TreeMap<>(base);
            writes.forEach((key, value) -> rows.compute(key, (same, old) -> value));
            return rows;
        }

        private SortedMap<K, V> rowsWith(Predicate<K> keys) {
            SortedMap<K, V> rows = withWrites(isolation == Isolation.READ_COMMITTED ? rows() : atBegin);
            rows.keySet().removeIf(keys.negate());
            return rows;
        }

        @Override
        public @Nullable V get(K key) {
            reads.add(key::equals);
            return rowsWith(key::equals).get(key);
        }

        @Override
        public Iterator<Map.Entry<K, V>> scan(@Nullable K from, @Nullable K to) {
            Predicate<K> inRange =
                    key -> (from == null || from.compareTo(key) <= 0) && (to == null || key.compareTo(to) < 0);
            Queue<Map.Entry<K, V>> rows = new ArrayDeque<>(rowsWith(inRange).entrySet());
            return new Iterator<>() {
                /** This reads up to the next row, or else to the end of the range. */
                @Override
                public boolean hasNext() {
                    Map.Entry<K, V> next = rows.peek();
                    reads.add(next == null ? inRange : inRange.and(key -> key.compareTo(next.getKey()) <= 0));
                    return next != null;
                }

                @Override
                public Map.Entry<K, V> next() {
                    if (!hasNext()) {
                        throw new NoSuchElementException();
                    }
                    return rows.remove();
                }
            };
        }

        @Override
        public void put(K key, V value) {
            writes.put(key, value);
        }

        @Override
        public void delete(K key) {
            writes.put(key, null);
        }

        @Override
        public void commit() {
            if (writes.isEmpty()) {
                return;
            }
            for (Commit<K, V> since : commits.subList(commitsBefore, commits.size())) {
                for (K key : since.written()) {
                    if (conflictsOn(key)) {
                        throw new ConflictException(key);
                    }
                }
            }
            commits.add(new Commit<>(withWrites(rows()), writes.keySet()));
        }

        private boolean conflictsOn(K key) {
            return switch (isolation) {
                case READ_COMMITTED -> false;
                case SNAPSHOT -> writes.containsKey(key);
                case SERIALIZABLE -> writes.containsKey(key) || reads.stream().anyMatch(read -> read.test(key));
            };
        }

        @Override
        public void close() {}
    }
}
