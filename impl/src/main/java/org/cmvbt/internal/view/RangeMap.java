package org.cmvbt.internal.view;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.Predicate;
import org.cmvbt.internal.keys.KeyRange;
import org.jspecify.annotations.Nullable;

/**
 * A key range of some rows, in one direction, as a map. Each navigation method is the first row of a range query.
 *
 * @param <M> the type of its sub-maps
 */
public abstract class RangeMap<K, V, M extends NavigableMap<K, V>> extends AbstractMap<K, V>
        implements NavigableMap<K, V>, Serializable {
    private static final long serialVersionUID = 1L;

    protected final KeyRange<K> range;
    protected final boolean descending;

    protected RangeMap(KeyRange<K> range, boolean descending) {
        this.range = range;
        this.descending = descending;
    }

    protected abstract Iterator<Entry<K, V>> rows(KeyRange<K> part, boolean downwards);

    /** All rows, for a call that goes through them by itself. */
    protected Iterator<Entry<K, V>> walk() {
        return rows(range, descending);
    }

    protected abstract @Nullable Entry<K, V> first(KeyRange<K> part, boolean downwards);

    /** The same rows, with another range or direction. */
    protected abstract M view(KeyRange<K> part, boolean downwards);

    /** The order of ascending keys, or null if it is their natural one. */
    protected abstract @Nullable Comparator<? super K> order();

    /** Moves the bounds that are given, or refuses to, as {@code TreeMap} does. The JDK's skip list differs in when it refuses. */
    protected KeyRange<K> narrow(@Nullable K low, boolean withLow, @Nullable K high, boolean withHigh) {
        return range.narrow(low, withLow, high, withHigh);
    }

    /** Whether the rows may change while they are read. */
    protected abstract boolean isLive();

    /** Throws if the rows can no longer be read. */
    protected void checkOpen() {}

    @Override
    public boolean containsKey(@Nullable Object key) {
        return get(key) != null;
    }

    protected boolean containsRow(@Nullable Object key, @Nullable Object value) {
        return key != null && value != null && value.equals(get(key));
    }

    @Override
    public boolean isEmpty() {
        return first(range, false) == null;
    }

    @SuppressWarnings("unchecked") // As in the JDK, the comparator refuses a key of another type.
    protected final K typed(@Nullable Object key) {
        return (K) requireNonNull(key, "key");
    }

    protected final K inRange(K key) {
        if (!range.contains(typed(key))) {
            throw new IllegalArgumentException("the key " + key + " is outside the range of this view");
        }
        return key;
    }

    protected static long count(Iterator<?> rows) {
        long count = 0;
        for (; rows.hasNext(); rows.next()) {
            count++;
        }
        return count;
    }

    protected static int asSize(long count) {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    @Override
    public @Nullable Comparator<? super K> comparator() {
        return descending ? Collections.reverseOrder(order()) : order();
    }

    // Navigation

    private @Nullable Entry<K, V> nearest(K key, boolean inclusive, boolean downwards) {
        requireNonNull(key, "key");
        return first(range.onFrom(key, inclusive, downwards), downwards);
    }

    @Override
    public @Nullable Entry<K, V> firstEntry() {
        return first(range, descending);
    }

    @Override
    public @Nullable Entry<K, V> lastEntry() {
        return first(range, !descending);
    }

    @Override
    public @Nullable Entry<K, V> lowerEntry(K key) {
        return nearest(key, false, !descending);
    }

    @Override
    public @Nullable Entry<K, V> floorEntry(K key) {
        return nearest(key, true, !descending);
    }

    @Override
    public @Nullable Entry<K, V> ceilingEntry(K key) {
        return nearest(key, true, descending);
    }

    @Override
    public @Nullable Entry<K, V> higherEntry(K key) {
        return nearest(key, false, descending);
    }

    @Override
    public K firstKey() {
        return keyOrThrow(firstEntry());
    }

    @Override
    public K lastKey() {
        return keyOrThrow(lastEntry());
    }

    @Override
    public @Nullable K lowerKey(K key) {
        return keyOrNull(lowerEntry(key));
    }

    @Override
    public @Nullable K floorKey(K key) {
        return keyOrNull(floorEntry(key));
    }

    @Override
    public @Nullable K ceilingKey(K key) {
        return keyOrNull(ceilingEntry(key));
    }

    @Override
    public @Nullable K higherKey(K key) {
        return keyOrNull(higherEntry(key));
    }

    static <K> @Nullable K keyOrNull(@Nullable Entry<K, ?> entry) {
        return entry == null ? null : entry.getKey();
    }

    private K keyOrThrow(@Nullable Entry<K, V> entry) {
        if (entry == null) {
            throw new NoSuchElementException("the map is empty");
        }
        return entry.getKey();
    }

    // Views

    /** The part between two keys, given in this map's direction. A null key leaves that end as it is. */
    private M between(@Nullable K first, boolean withFirst, @Nullable K last, boolean withLast) {
        return view(
                descending ? narrow(last, withLast, first, withFirst) : narrow(first, withFirst, last, withLast),
                descending);
    }

    @Override
    public M subMap(K fromKey, boolean fromInclusive, K toKey, boolean toInclusive) {
        return between(requireNonNull(fromKey, "fromKey"), fromInclusive, requireNonNull(toKey, "toKey"), toInclusive);
    }

    @Override
    public M headMap(K toKey, boolean inclusive) {
        return between(null, false, requireNonNull(toKey, "toKey"), inclusive);
    }

    @Override
    public M tailMap(K fromKey, boolean inclusive) {
        return between(requireNonNull(fromKey, "fromKey"), inclusive, null, false);
    }

    @Override
    public M subMap(K fromKey, K toKey) {
        return subMap(fromKey, true, toKey, false);
    }

    @Override
    public M headMap(K toKey) {
        return headMap(toKey, false);
    }

    @Override
    public M tailMap(K fromKey) {
        return tailMap(fromKey, true);
    }

    @Override
    public M descendingMap() {
        return view(range, !descending);
    }

    @Override
    public NavigableSet<K> navigableKeySet() {
        return new KeySet<>(this);
    }

    @Override
    public NavigableSet<K> keySet() {
        return navigableKeySet();
    }

    @Override
    public NavigableSet<K> descendingKeySet() {
        return descendingMap().navigableKeySet();
    }

    @Override
    public Set<Entry<K, V>> entrySet() {
        return new EntrySet<>(this);
    }

    @Override
    public Collection<V> values() {
        return new Values<>(this);
    }

    /** Removes each row that passes the test, unless it has been changed since. */
    final boolean removeRows(Predicate<? super Entry<K, V>> test) {
        boolean removed = false;
        for (Iterator<Entry<K, V>> rows = walk(); rows.hasNext(); ) {
            Entry<K, V> row = rows.next();
            removed |= test.test(row) && remove(row.getKey(), row.getValue());
        }
        return removed;
    }
}
