package org.cmvbt.model.internal.fuzz.maps;

import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.cmvbt.MultiversionMap;
import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One call on a map, a snapshot or an iterator.
 *
 * <p>Steps refer to each other by ids, never by versions or positions, so they keep their meaning while the shrinker
 * drops their neighbours. A step whose snapshot or iterator was never opened is skipped.
 */
public sealed interface MapStep {
    /** The id that stands for the empty map at version 0. */
    int EMPTY_MAP = 0;

    /** Returns this step on other keys. */
    default MapStep withKeys(LongUnaryOperator rename) {
        return this;
    }

    /** A step that opens the snapshot {@code id}. */
    sealed interface Opening extends MapStep {
        int id();
    }

    /** A step on a snapshot, which may be closed by now. */
    sealed interface OnSnapshot extends MapStep {
        int snapshot();
    }

    /** Only a replace uses {@code expected}, and a delete does not use {@code value}. */
    record Write(int id, Kind kind, long key, long expected, long value) implements MapStep {
        @Override
        public Write withKeys(LongUnaryOperator rename) {
            return new Write(id, kind, rename.applyAsLong(key), expected, value);
        }
    }

    record Get(long key) implements MapStep {
        @Override
        public Get withKeys(LongUnaryOperator rename) {
            return new Get(rename.applyAsLong(key));
        }
    }

    record Open(int id, boolean fresh) implements Opening {}

    /** Time travel to the version of the last applied write with an id up to {@code write}, or to the one before. */
    record OpenAt(int id, int write, boolean justBefore) implements Opening {}

    /** Time travel to the version of an open snapshot. */
    record Reopen(int id, int snapshot) implements Opening, OnSnapshot {}

    record Close(int snapshot) implements OnSnapshot {}

    record Read(int snapshot, long key) implements OnSnapshot {
        @Override
        public Read withKeys(LongUnaryOperator rename) {
            return new Read(snapshot, rename.applyAsLong(key));
        }
    }

    /** A scan that is read to its end at once. */
    record Scan(int snapshot, Range range) implements OnSnapshot {
        @Override
        public Scan withKeys(LongUnaryOperator rename) {
            return new Scan(snapshot, range.withKeys(rename));
        }
    }

    /** Lists the changes since an older snapshot, or the writes. */
    record Since(int snapshot, int older, Range range, boolean writes) implements OnSnapshot {
        @Override
        public Since withKeys(LongUnaryOperator rename) {
            return new Since(snapshot, older, range.withKeys(rename), writes);
        }
    }

    record ForEach(int snapshot) implements OnSnapshot {}

    /** Opens the iterator {@code id}, for later steps to read. */
    record Iterate(int id, int snapshot, Range range) implements OnSnapshot {
        @Override
        public Iterate withKeys(LongUnaryOperator rename) {
            return new Iterate(id, snapshot, range.withKeys(rename));
        }
    }

    record Advance(int iterator, int rows) implements MapStep {}

    /** A query on a view of {@code asMap()}. */
    record Navigate(int snapshot, MapView view, MapView.Query query, long key) implements OnSnapshot {
        @Override
        public Navigate withKeys(LongUnaryOperator rename) {
            return new Navigate(
                    snapshot, view.withRange(view.range().withKeys(rename)), query, rename.applyAsLong(key));
        }
    }

    /** A call that every map must refuse. */
    record Misuse(Mistake mistake) implements MapStep {}

    /** Null is an open end. */
    record Range(@Nullable Long from, @Nullable Long to) {
        static final Range ALL = new Range(null, null);

        boolean isBackwards() {
            return from != null && to != null && from > to;
        }

        Range withKeys(LongUnaryOperator rename) {
            return new Range(
                    from == null ? null : rename.applyAsLong(from), to == null ? null : rename.applyAsLong(to));
        }
    }

    // Passing null is the point here, and the lambdas hold no state.
    @SuppressWarnings({"NullAway", "ImmutableEnumChecker"})
    enum Mistake {
        GET_NULL("get(null)", map -> map.get(null)),
        PUT_NULL_KEY("put(null, 1L)", map -> map.put(null, 1L)),
        PUT_NULL_VALUE("put(0L, null)", map -> map.put(0L, null)),
        INSERT_NULL_VALUE("insert(0L, null)", map -> map.insert(0L, null)),
        UPDATE_NULL_VALUE("update(0L, null)", map -> map.update(0L, null)),
        REPLACE_NULL("replace(0L, null, 1L)", map -> map.replace(0L, null, 1L)),
        REPLACE_BY_NULL("replace(0L, 1L, null)", map -> map.replace(0L, 1L, null)),
        DELETE_NULL("delete(null)", map -> map.delete(null)),
        NEGATIVE_VERSION("snapshotAt(-1)", map -> map.snapshotAt(-1)),
        UNISSUED_VERSION("snapshotAt(Long.MAX_VALUE)", map -> map.snapshotAt(Long.MAX_VALUE));

        final String source;
        final Consumer<MultiversionMap<Long, Long>> call;

        Mistake(String source, Consumer<MultiversionMap<Long, Long>> call) {
            this.source = source;
            this.call = call;
        }
    }
}
