package org.cmvbt.internal.reading;

import java.lang.invoke.VarHandle;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Selection;
import org.cmvbt.internal.nodes.Settings;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.reading.RangeQuery.Sighting;
import org.jspecify.annotations.Nullable;

/**
 * The newest rows of a range, each as it is when the iterator comes to it. Between two rows it holds no pin.
 *
 * <p>It can always find its place again from the root, by the last key. But mostly the leaf is as it was, so it reads the next
 * row there and then checks that, as the reader of a seqlock does. A safe leaf cannot change or die without a new status,
 * and its life shows whether it has been reused. An unsafe or latched one can be replaced with no such sign, so it serves
 * for just one row.
 */
final class LiveScan<K, V> implements Iterator<Map.Entry<K, V>> {
    private final Reads<K, V> reads;
    private final Settings<K> settings;
    private final KeyRange<K> range;
    private final boolean descending;

    /** The leaf of the last row, if it can vouch for the next, and what is left of it. */
    private @Nullable Sighting leaf;

    private @Nullable Selection<K, V> rest;

    private @Nullable K lastKey;
    private Map.@Nullable Entry<K, V> next;
    private boolean ended;

    LiveScan(Reads<K, V> reads, Settings<K> settings, KeyRange<K> range, boolean descending) {
        this.reads = reads;
        this.settings = settings;
        this.range = range;
        this.descending = descending;
    }

    @Override
    public boolean hasNext() {
        if (next == null) {
            next = fromSameLeaf();
        }
        if (next == null && !ended) {
            KeyRange<K> beyond = lastKey == null ? range : range.onFrom(lastKey, false, descending);
            next = reads.query(beyond, descending, this::fromRoot);
            ended = next == null;
        }
        return next != null;
    }

    private Map.@Nullable Entry<K, V> fromSameLeaf() {
        if (leaf == null || rest == null || rest.isEmpty()) {
            return null;
        }
        int slot = rest.peek(descending);
        K key = rest.key(slot);
        V value = rest.value(slot);
        VarHandle.acquireFence();
        return leaf.leaf().isStill(leaf.life(), leaf.status()) ? take(rest, key, value) : null;
    }

    private Map.@Nullable Entry<K, V> fromRoot(RangeQuery<K, V> query) {
        leaf = null;
        for (Sighting found = query.visitLeaf(); found != null; found = query.visitLeaf()) {
            if (!query.rows.isEmpty()) {
                int slot = query.rows.peek(descending);
                Map.Entry<K, V> row = take(query.rows, query.rows.key(slot), query.rows.value(slot));
                rest = query.rows;
                leaf = showsEveryChange(found) ? found : null;
                return row;
            }
        }
        return null;
    }

    private boolean showsEveryChange(Sighting found) {
        Capacity capacity = settings.capacity();
        return !Status.isLatched(found.status())
                && (found.isRoot() ? capacity.isSafeRoot(0, found.status()) : capacity.isSafe(0, found.status()));
    }

    private Map.Entry<K, V> take(Selection<K, V> rows, K key, V value) {
        Map.Entry<K, V> row = Map.entry(settings.keys().copy(key), value);
        rows.advance(descending);
        lastKey = key;
        return row;
    }

    @Override
    public Map.Entry<K, V> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Map.Entry<K, V> row = Objects.requireNonNull(next);
        next = null;
        return row;
    }
}
