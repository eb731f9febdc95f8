package org.cmvbt.internal.view;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.Function;
import org.cmvbt.Snapshot;
import org.cmvbt.internal.nodes.KeyRange;
import org.jspecify.annotations.Nullable;

/**
 * A key range of a snapshot, in one direction, as a map. Each navigation method is the first row of a range scan. The
 * size is counted when it is first asked for.
 */
public final class SnapshotMap<K, V> extends ReadOnlyMap<K, V> {
    private static final int UNKNOWN = -1;

    private final Snapshot<K, V> snapshot;
    private final RowSource<K, V> source;
    private final KeyRange<K> range;
    private final boolean descending;

    /** A benign race: every thread that counts gets the same number. */
    private int size = UNKNOWN;

    private SnapshotMap(Snapshot<K, V> snapshot, RowSource<K, V> source, KeyRange<K> range, boolean descending) {
        checkOpen(snapshot);
        this.snapshot = snapshot;
        this.source = source;
        this.range = range;
        this.descending = descending;
    }

    /** Returns the view of a whole snapshot. */
    @SuppressWarnings("unchecked") // Without a comparator, the keys are Comparable.
    public static <K, V> NavigableMap<K, V> of(Snapshot<K, V> snapshot, RowSource<K, V> source) {
        Comparator<? super K> given = snapshot.comparator();
        Comparator<? super K> order = given != null ? given : (Comparator<K>) Comparator.naturalOrder();
        return new SnapshotMap<>(snapshot, source, KeyRange.all(order), false);
    }

    /** Relies on a closed snapshot refusing every use. */
    static void checkOpen(Snapshot<?, ?> snapshot) {
        snapshot.version();
    }

    <T> Projection<K, V, T> project(Function<Entry<K, V>, T> part) {
        checkOpen(snapshot);
        return new Projection<>(snapshot, source.rows(range, descending), part);
    }

    // Lookups

    @Override
    @SuppressWarnings("unchecked") // As in TreeMap, the comparator refuses a key of another type.
    public @Nullable V get(@Nullable Object key) {
        checkOpen(snapshot);
        K typed = (K) requireNonNull(key, "key");
        return range.contains(typed) ? snapshot.get(typed) : null;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return get(key) != null;
    }

    @Override
    public int size() {
        checkOpen(snapshot);
        int known = size;
        if (known == UNKNOWN) {
            known = 0;
            for (Iterator<?> rows = source.rows(range, false); rows.hasNext() && known < Integer.MAX_VALUE; known++) {
                rows.next();
            }
            size = known;
        }
        return known;
    }

    @Override
    public boolean isEmpty() {
        return first(range, false) == null;
    }

    @Override
    public @Nullable Comparator<? super K> comparator() {
        Comparator<? super K> ascending = snapshot.comparator();
        return descending ? Collections.reverseOrder(ascending) : ascending;
    }

    // Navigation

    private @Nullable Entry<K, V> first(KeyRange<K> part, boolean downwards) {
        Iterator<Entry<K, V>> rows = source.rows(part, downwards);
        return rows.hasNext() ? rows.next() : null;
    }

    private @Nullable Entry<K, V> nearest(K key, boolean inclusive, boolean downwards) {
        requireNonNull(key, "key");
        return first(downwards ? range.downFrom(key, inclusive) : range.upFrom(key, inclusive), downwards);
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

    private @Nullable K keyOrNull(@Nullable Entry<K, V> entry) {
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
    private SnapshotMap<K, V> between(@Nullable K first, boolean withFirst, @Nullable K last, boolean withLast) {
        KeyRange<K> part = descending
                ? range.narrow(last, withLast, first, withFirst)
                : range.narrow(first, withFirst, last, withLast);
        return new SnapshotMap<>(snapshot, source, part, descending);
    }

    @Override
    public SnapshotMap<K, V> subMap(K fromKey, boolean fromInclusive, K toKey, boolean toInclusive) {
        return between(requireNonNull(fromKey, "fromKey"), fromInclusive, requireNonNull(toKey, "toKey"), toInclusive);
    }

    @Override
    public SnapshotMap<K, V> headMap(K toKey, boolean inclusive) {
        return between(null, false, requireNonNull(toKey, "toKey"), inclusive);
    }

    @Override
    public SnapshotMap<K, V> tailMap(K fromKey, boolean inclusive) {
        return between(requireNonNull(fromKey, "fromKey"), inclusive, null, false);
    }

    @Override
    public SnapshotMap<K, V> subMap(K fromKey, K toKey) {
        return subMap(fromKey, true, toKey, false);
    }

    @Override
    public SnapshotMap<K, V> headMap(K toKey) {
        return headMap(toKey, false);
    }

    @Override
    public SnapshotMap<K, V> tailMap(K fromKey) {
        return tailMap(fromKey, true);
    }

    @Override
    public SnapshotMap<K, V> descendingMap() {
        return new SnapshotMap<>(snapshot, source, range, !descending);
    }

    @Override
    public NavigableSet<K> navigableKeySet() {
        checkOpen(snapshot);
        return Collections.unmodifiableNavigableSet(new KeySet<>(this));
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
        checkOpen(snapshot);
        return Collections.unmodifiableSet(new EntrySet<>(this));
    }

    @Override
    public Collection<V> values() {
        checkOpen(snapshot);
        return Collections.unmodifiableCollection(new Values<>(this));
    }
}
