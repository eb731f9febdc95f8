package org.cmvbt.internal.live;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.cmvbt.Snapshot;
import org.cmvbt.WriteResult;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.reading.Reads;
import org.cmvbt.internal.view.RangeMap;
import org.cmvbt.internal.writing.Condition;
import org.cmvbt.internal.writing.Writes;
import org.jspecify.annotations.Nullable;

/**
 * A key range of a tree's newest state. A compound write reads a value, and then writes on the condition that the very same
 * object is still there, until that succeeds. Only {@code merge} goes down once, and decides in the leaf what to write. Which
 * arguments it refuses follows {@code ConcurrentSkipListMap}.
 */
public final class LiveMap<K, V> extends RangeMap<K, V, ConcurrentNavigableMap<K, V>>
        implements ConcurrentNavigableMap<K, V> {
    private static final long serialVersionUID = 1L;

    /** After so many lost races in a row, a poll makes sure that its row can be found at all. */
    private static final int POLLS_PER_CHECK = 64;

    /** A removal sends an iterator back to the root, so clearing reads so many keys before it removes them. */
    private static final int KEYS_PER_BATCH = 128;

    /** The parts of a tree that the map is made of. */
    public interface Source<K, V> extends Serializable {
        /** As the user gave it, or null for the natural order. */
        @Nullable
        Comparator<? super K> comparator();

        Reads<K, V> reads();

        Writes<K, V> writes();

        Snapshot<K, V> snapshot();
    }

    private final Source<K, V> source;
    private final boolean isView;

    public LiveMap(Source<K, V> source, Comparator<? super K> order) {
        this(source, KeyRange.all(order), false, false);
    }

    private LiveMap(Source<K, V> source, KeyRange<K> range, boolean descending, boolean isView) {
        super(range, descending);
        this.source = source;
        this.isView = isView;
    }

    // Reads

    @Override
    public @Nullable V get(@Nullable Object key) {
        K typed = typed(key);
        return range.contains(typed) ? source.reads().get(typed) : null;
    }

    @Override
    public boolean containsValue(@Nullable Object value) {
        return super.containsValue(requireNonNull(value, "value"));
    }

    @Override
    protected boolean containsRow(@Nullable Object key, @Nullable Object value) {
        return super.containsRow(typed(key), value);
    }

    @Override
    public int size() {
        if (range.isEverything()) {
            return asSize(source.writes().size());
        }
        try (Snapshot<K, V> snapshot = source.snapshot()) {
            return range.of(snapshot.asMap()).size();
        }
    }

    @Override
    protected Iterator<Entry<K, V>> rows(KeyRange<K> part, boolean downwards) {
        return source.reads().rows(part, downwards, true);
    }

    /** As in the JDK's class, the bulk calls of the whole map do not even look one row ahead. */
    @Override
    protected Iterator<Entry<K, V>> walk() {
        return isView ? super.walk() : source.reads().rows(range, false, false);
    }

    @Override
    public void forEach(BiConsumer<? super K, ? super V> action) {
        requireNonNull(action, "action");
        if (isView) {
            walk().forEachRemaining(row -> action.accept(row.getKey(), row.getValue()));
        } else {
            source.reads().forEach(range, action);
        }
    }

    @Override
    protected @Nullable Entry<K, V> first(KeyRange<K> part, boolean downwards) {
        return source.reads().firstRow(part, downwards);
    }

    /** Does not go by the size, which may be that of another moment than the rows. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || (other instanceof Map<?, ?> map && entrySet().equals(map.entrySet()));
    }

    @Override
    public int hashCode() {
        return entrySet().hashCode();
    }

    // Single writes

    @Override
    public @Nullable V put(K key, V value) {
        return set(key, value, Condition.ALWAYS).previous();
    }

    @Override
    public @Nullable V putIfAbsent(K key, V value) {
        return set(key, value, Condition.IF_ABSENT).previous();
    }

    @Override
    public @Nullable V replace(K key, V value) {
        return set(key, value, Condition.IF_PRESENT).previous();
    }

    @Override
    public boolean replace(K key, V expected, V value) {
        return swap(inRange(key), requireNonNull(expected, "expected"), requireNonNull(value, "value"));
    }

    private WriteResult<V> set(K key, V value, Condition condition) {
        return source.writes().write(inRange(key), requireNonNull(value, "value"), condition);
    }

    @Override
    public @Nullable V remove(@Nullable Object key) {
        K typed = typed(key);
        return range.contains(typed)
                ? source.writes().write(typed, null, Condition.IF_PRESENT).previous()
                : null;
    }

    @Override
    public boolean remove(Object key, @Nullable Object value) {
        K typed = typed(key);
        return value != null && swap(typed, value, null);
    }

    /** As in the JDK, it is the argument that is asked whether the two are equal. */
    private boolean swap(K key, Object expected, @Nullable V value) {
        for (V found = get(key); found != null && expected.equals(found); ) {
            WriteResult<V> result = source.writes().write(key, value, Condition.ifSameAs(found));
            if (result.applied()) {
                return true;
            }
            found = result.previous();
        }
        return false;
    }

    // Compound writes

    /** Its function may take long, as when it loads a value, so it runs outside the tree and holds no memory back. */
    @Override
    public @Nullable V compute(K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
        requireNonNull(function, "function");
        for (V found = get(key); ; ) {
            V value = function.apply(key, found);
            if (found == null && value == null) {
                return null;
            }
            WriteResult<V> result = found == null
                    ? set(key, requireNonNull(value), Condition.IF_ABSENT)
                    : source.writes().write(key, value, Condition.ifSameAs(found));
            if (result.applied()) {
                return value;
            }
            found = result.previous();
        }
    }

    @Override
    public @Nullable V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
        requireNonNull(function, "function");
        return compute(key, (same, found) -> found == null ? null : function.apply(key, found));
    }

    @Override
    public @Nullable V merge(K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
        requireNonNull(value, "value");
        requireNonNull(function, "function");
        Merging<V> merging = new Merging<>(value, function);
        set(key, value, merging);
        return merging.merged;
    }

    @Override
    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        requireNonNull(function, "function");
        forEach((key, seen) -> computeIfPresent(
                key, (same, found) -> requireNonNull(function.apply(key, found), "the function's result")));
    }

    @Override
    public @Nullable Entry<K, V> pollFirstEntry() {
        return poll(descending);
    }

    @Override
    public @Nullable Entry<K, V> pollLastEntry() {
        return poll(!descending);
    }

    private @Nullable Entry<K, V> poll(boolean downwards) {
        for (int tries = 1; ; tries++) {
            Entry<K, V> row = first(range, downwards);
            if (row == null
                    || source.writes()
                            .write(row.getKey(), null, Condition.ifSameAs(row.getValue()))
                            .applied()) {
                return row;
            }
            if (tries % POLLS_PER_CHECK == 0) {
                refuseIfOutOfOrder(downwards);
            }
        }
    }

    /** A row that a walk finds and a search does not would be polled for ever. */
    private void refuseIfOutOfOrder(boolean downwards) {
        try (Snapshot<K, V> snapshot = source.snapshot()) {
            NavigableMap<K, V> rows = range.of(snapshot.asMap());
            Entry<K, V> row = downwards ? rows.lastEntry() : rows.firstEntry();
            if (row != null && snapshot.get(row.getKey()) == null) {
                throw new IllegalStateException(
                        "the key " + row.getKey() + " cannot be found, since some key has changed its"
                                + " place in the order. Even a removed one must not: add .copyKeys(aFunctionThatCopiesAKey) to the builder");
            }
        }
    }

    /** It takes no snapshot, which would keep every removed value until later writes. */
    @Override
    public void clear() {
        Iterator<Entry<K, V>> rows = source.reads().rows(range, false, false);
        while (rows.hasNext()) {
            List<K> keys = new ArrayList<>();
            while (keys.size() < KEYS_PER_BATCH && rows.hasNext()) {
                keys.add(rows.next().getKey());
            }
            keys.forEach(this::remove);
        }
    }

    // Views

    @Override
    protected ConcurrentNavigableMap<K, V> view(KeyRange<K> part, boolean downwards) {
        return new LiveMap<>(source, part, downwards, true);
    }

    @Override
    protected @Nullable Comparator<? super K> order() {
        return source.comparator();
    }

    /** Each new bound is held only against the old one on its side, and then the two against each other. */
    @Override
    protected KeyRange<K> narrow(@Nullable K low, boolean withLow, @Nullable K high, boolean withHigh) {
        KeyRange<K> all = KeyRange.all(range.comparator());
        KeyRange<K> upper =
                all.narrow(range.from(), range.fromInclusive(), null, false).narrow(low, withLow, null, false);
        KeyRange<K> lower =
                all.narrow(null, false, range.to(), range.toInclusive()).narrow(null, false, high, withHigh);
        return all.narrow(upper.from(), upper.fromInclusive(), lower.to(), lower.toInclusive());
    }

    @Override
    protected boolean isLive() {
        return true;
    }
}
