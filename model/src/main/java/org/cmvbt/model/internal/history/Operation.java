package org.cmvbt.model.internal.history;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.cmvbt.MultiversionMap;
import org.cmvbt.WriteResult;
import org.jspecify.annotations.Nullable;

/**
 * A completed call with its outcome. Its {@code start} was read from a monotonic clock before the call, and its {@code
 * end} from the same clock after it.
 */
public sealed interface Operation<K, V> {
    long start();

    long end();

    /** Returns whether this call surely returned before the other began. Equal times count as overlap. */
    default boolean precedes(Operation<?, ?> other) {
        return end() < other.start();
    }

    /**
     * A write, applied or rejected.
     *
     * @param expected what a {@code REPLACE} had to find, and otherwise null
     * @param value what the write stores, which is null for a {@code DELETE} only
     * @param version the version it created, which means nothing if it was rejected
     * @param previous the value it found
     */
    record Write<K, V>(
            Kind kind,
            K key,
            @Nullable V expected,
            @Nullable V value,
            long start,
            long end,
            boolean applied,
            long version,
            @Nullable V previous)
            implements Operation<K, V> {
        /** The method that was called. */
        public enum Kind {
            PUT,
            INSERT,
            UPDATE,
            REPLACE,
            DELETE;

            /** Calls this method, with those of the arguments that it takes. */
            public <K, V> WriteResult<V> applyTo(
                    MultiversionMap<K, V> map, K key, @Nullable V expected, @Nullable V value) {
                return switch (this) {
                    case PUT -> map.put(key, requireNonNull(value));
                    case INSERT -> map.insert(key, requireNonNull(value));
                    case UPDATE -> map.update(key, requireNonNull(value));
                    case REPLACE -> map.replace(key, requireNonNull(expected), requireNonNull(value));
                    case DELETE -> map.delete(key);
                };
            }
        }

        public Write {
            requireInterval(start, end);
            if ((value == null) != (kind == Kind.DELETE) || (expected != null) != (kind == Kind.REPLACE)) {
                throw new IllegalArgumentException(kind + " with expected " + expected + " and value " + value);
            }
        }

        public Write(
                Kind kind,
                K key,
                @Nullable V expected,
                @Nullable V value,
                long start,
                long end,
                WriteResult<V> result) {
            this(kind, key, expected, value, start, end, result.applied(), result.version(), result.previous());
        }

        /** Returns whether this write's condition holds when the key has the given value. */
        boolean appliesTo(@Nullable V found) {
            return switch (kind) {
                case PUT -> true;
                case INSERT -> found == null;
                case UPDATE, DELETE -> found != null;
                case REPLACE -> Objects.equals(found, expected);
            };
        }
    }

    /** A {@code get} on the map. A {@code get} on a snapshot is a {@link Scan} of a range with one key. */
    record Get<K, V>(K key, long start, long end, @Nullable V result) implements Operation<K, V> {
        public Get {
            requireInterval(start, end);
        }
    }

    /**
     * A scan of {@code [from, to)}, where null is open. The times enclose the taking of the snapshot; its rows may have
     * been read at any time after.
     */
    record Scan<K, V>(
            Source source,
            long version,
            @Nullable K from,
            @Nullable K to,
            long start,
            long end,
            Rows<K, V> rows) implements Operation<K, V> {
        /** Where the snapshot came from: {@code snapshot}, {@code freshSnapshot} or {@code snapshotAt}. */
        public enum Source {
            LATEST,
            FRESH,
            AT
        }

        public Scan {
            requireInterval(start, end);
        }
    }

    private static void requireInterval(long start, long end) {
        if (end < start) {
            throw new IllegalArgumentException("end " + end + " is below start " + start);
        }
    }
}
