package org.cmvbt.internal.live;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.BiFunction;
import org.cmvbt.WriteResult;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.nodes.Records;
import org.cmvbt.internal.reading.Reads;
import org.cmvbt.internal.view.RangeMap;
import org.cmvbt.internal.writing.Condition;
import org.cmvbt.internal.writing.Writes;
import org.jspecify.annotations.Nullable;

/**
 * A key range of a tree's newest state. A compound write reads a value, and then writes on the condition that the very same
 * object is still there, until that succeeds. Which arguments it refuses follows {@code ConcurrentSkipListMap}.
 */
public final class LiveMap<K, V> extends RangeMap<K, V, ConcurrentNavigableMap<K, V>>
        implements ConcurrentNavigableMap<K, V> {
    private final Reads<K, V> reads;
    private final Writes<K, V> writes;

    public LiveMap(Reads<K, V> reads, Writes<K, V> writes, KeyRange<K> range, boolean descending) {
        super(range, descending);
        this.reads = reads;
        this.writes = writes;
    }

    // Reads

    @Override
    public @Nullable V get(@Nullable Object key) {
        K typed = typed(key);
        return range.contains(typed) ? reads.get(typed) : null;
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
        return asSize(range.isEverything() ? writes.size() : count(rows(range, false)));
    }

    @Override
    protected Iterator<Entry<K, V>> rows(KeyRange<K> part, boolean downwards) {
        return new LiveRows<>(reads, part, downwards);
    }

    @Override
    protected @Nullable Entry<K, V> first(KeyRange<K> part, boolean downwards) {
        Records<K, V> rows = reads.firstRows(part, downwards, 1);
        return rows.size() == 0 ? null : rows.get(0);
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
        return writes.write(inRange(key), requireNonNull(value, "value"), condition);
    }

    private K inRange(K key) {
        if (!range.contains(typed(key))) {
            throw new IllegalArgumentException("the key " + key + " is outside the range of this view");
        }
        return key;
    }

    @Override
    public @Nullable V remove(@Nullable Object key) {
        K typed = typed(key);
        return range.contains(typed)
                ? writes.write(typed, null, Condition.IF_PRESENT).previous()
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
            WriteResult<V> result = writes.write(key, value, Condition.ifSameAs(found));
            if (result.applied()) {
                return true;
            }
            found = result.previous();
        }
        return false;
    }

    // Compound writes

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
                    : writes.write(key, value, Condition.ifSameAs(found));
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
        return compute(key, (same, found) -> found == null ? value : function.apply(found, value));
    }

    @Override
    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        requireNonNull(function, "function");
        for (K key : keySet()) {
            computeIfPresent(key, (same, found) -> requireNonNull(function.apply(key, found), "the function's result"));
        }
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
        Entry<K, V> row;
        do {
            row = first(range, downwards);
        } while (row != null
                && !writes.write(row.getKey(), null, Condition.ifSameAs(row.getValue()))
                        .applied());
        return row;
    }

    @Override
    public void clear() {
        keySet().forEach(this::remove);
    }

    // Views

    @Override
    protected ConcurrentNavigableMap<K, V> view(KeyRange<K> part, boolean downwards) {
        return new LiveMap<>(reads, writes, part, downwards);
    }

    @Override
    protected @Nullable Comparator<? super K> order() {
        return Comparator.naturalOrder().equals(range.comparator()) ? null : range.comparator();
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

    @SuppressWarnings("unchecked") // As in the JDK, the comparator refuses a key of another type.
    private K typed(@Nullable Object key) {
        return (K) requireNonNull(key, "key");
    }
}
