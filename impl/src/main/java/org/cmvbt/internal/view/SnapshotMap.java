package org.cmvbt.internal.view;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.cmvbt.internal.keys.KeyRange;
import org.jspecify.annotations.Nullable;

/** A key range of a snapshot, in one direction, as a map. The size is counted when it is first asked for. */
public final class SnapshotMap<K, V> extends ReadOnlyMap<K, V> {
    private static final long serialVersionUID = 1L;

    private static final int UNKNOWN = -1;

    private final RowSource<K, V> source;

    /** A benign race: every thread that counts gets the same number. */
    private int size = UNKNOWN;

    private SnapshotMap(RowSource<K, V> source, KeyRange<K> range, boolean descending) {
        super(range, descending);

        this.source = source;
        checkOpen();
    }

    /** Returns the view of a whole snapshot. */
    @SuppressWarnings("unchecked") // Without a comparator, the keys are Comparable.
    public static <K, V> NavigableMap<K, V> of(RowSource<K, V> source) {
        Comparator<? super K> given = source.comparator();
        Comparator<? super K> order = given != null ? given : (Comparator<K>) Comparator.naturalOrder();
        return new SnapshotMap<>(source, KeyRange.all(order), false);
    }

    @Override
    protected void checkOpen() {
        source.checkOpen();
    }

    @Override
    protected Iterator<Entry<K, V>> rows(KeyRange<K> part, boolean downwards) {
        return source.rows(part, downwards);
    }

    @Override
    protected @Nullable Entry<K, V> first(KeyRange<K> part, boolean downwards) {
        Iterator<Entry<K, V>> rows = rows(part, downwards);
        return rows.hasNext() ? rows.next() : null;
    }

    @Override
    protected NavigableMap<K, V> view(KeyRange<K> part, boolean downwards) {
        return new SnapshotMap<>(source, part, downwards);
    }

    @Override
    protected @Nullable Comparator<? super K> order() {
        return source.comparator();
    }

    @Override
    protected boolean isLive() {
        return false;
    }

    @Override
    public @Nullable V get(@Nullable Object key) {
        checkOpen();
        K typed = typed(key);
        return range.contains(typed) ? source.get(typed) : null;
    }

    @Override
    public void forEach(BiConsumer<? super K, ? super V> action) {
        if (descending) {
            super.forEach(action);
        } else {
            source.forEach(range, Objects.requireNonNull(action, "action"));
        }
    }

    @Override
    public int size() {
        checkOpen();
        int known = size;
        if (known == UNKNOWN) {
            known = asSize(source.count(range));
            size = known;
        }
        return known;
    }

    @Override
    public NavigableSet<K> navigableKeySet() {
        checkOpen();
        return Collections.unmodifiableNavigableSet(super.navigableKeySet());
    }

    @Override
    public Set<Entry<K, V>> entrySet() {
        checkOpen();
        return Collections.unmodifiableSet(super.entrySet());
    }

    @Override
    public Collection<V> values() {
        checkOpen();
        return Collections.unmodifiableCollection(super.values());
    }
}
