package org.cmvbt.internal.reading;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import org.cmvbt.internal.keys.KeyPolicy;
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
 * row there and then checks that, as the reader of a seqlock does. A safe node cannot change or die without a new status,
 * and its life shows whether it has been reused. An unsafe leaf never changes, and dies only by a commit in its parent, so
 * that is checked in its place. If neither can vouch for the leaf, it serves for just one row.
 */
final class LiveScan<K, V> implements Iterator<Map.Entry<K, V>> {
    private final Reads<K, V> reads;
    private final Settings<K> settings;
    private final KeyRange<K> range;
    private final boolean descending;

    /** Whether it reads each row as soon as the one before it is handed out, as the iterators of the JDK's skip list do. */
    private final boolean oneAhead;

    /** What is left of the leaf of the last row, where it ends, and the node that vouches for it, if one can. */
    private @Nullable Selection<K, V> rest;

    private @Nullable K farFence;
    private @Nullable Sighting voucher;

    /** The last row that was read, and whether it is yet to be handed out. */
    private @Nullable K key;

    private @Nullable V value;
    private boolean isWaiting;
    private boolean ended;

    LiveScan(Reads<K, V> reads, Settings<K> settings, KeyRange<K> range, boolean descending, boolean oneAhead) {
        this.reads = reads;
        this.settings = settings;
        this.range = range;
        this.descending = descending;
        this.oneAhead = oneAhead;
        isWaiting = oneAhead && readRow();
    }

    @Override
    public boolean hasNext() {
        if (!isWaiting) {
            isWaiting = readRow();
        }
        return isWaiting;
    }

    @Override
    public Map.Entry<K, V> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        K ownKey = settings.keys().copy(requireNonNull(key));
        V ownValue = requireNonNull(value);
        isWaiting = oneAhead && readRow();
        return Map.entry(ownKey, ownValue);
    }

    /** Passes on all rows of a new scan. */
    void forEachRow(BiConsumer<? super K, ? super V> action) {
        while (readFromRoot()) {
            key = passOnLeaf(requireNonNull(rest), action);
        }
    }

    /** Does what {@link #readInSameLeaf} does for as long as it can, but stores no row. Returns the last key. */
    private K passOnLeaf(Selection<K, V> rows, BiConsumer<? super K, ? super V> action) {
        KeyPolicy<K> keys = settings.keys();
        K last = requireNonNull(key);
        action.accept(keys.copy(last), requireNonNull(value));
        for (Sighting seen = voucher; seen != null && !rows.isEmpty(); rows.advance(descending)) {
            int slot = rows.peek(descending);
            K nextKey = rows.key(slot);
            V nextValue = rows.value(slot);
            if (!seen.isStillTrue()) {
                break;
            }
            last = nextKey;
            action.accept(keys.copy(last), nextValue);
        }
        return last;
    }

    private boolean readRow() {
        return readInSameLeaf() || (!ended && readFromRoot());
    }

    private boolean readInSameLeaf() {
        if (voucher == null || requireNonNull(rest).isEmpty()) {
            return false;
        }
        K nextKey = rest.key(rest.peek(descending));
        V nextValue = rest.value(rest.peek(descending));
        if (!voucher.isStillTrue()) {
            return false;
        }
        rest.advance(descending);
        key = nextKey;
        value = nextValue;
        return true;
    }

    /** A leaf that is used up and has not changed need not be visited again, so then the search begins at its fence. */
    private boolean readFromRoot() {
        K fence = voucher != null && requireNonNull(rest).isEmpty() && voucher.isStillTrue() ? farFence : null;
        voucher = null;
        KeyRange<K> beyond = fence != null
                ? range.onFrom(fence, !descending, descending)
                : key != null ? range.onFrom(key, false, descending) : range;
        ended = !reads.query(beyond, descending, this::readFirst);
        return !ended;
    }

    private boolean readFirst(RangeQuery<K, V> query) {
        for (Sighting leaf = query.visitLeaf(); leaf != null; leaf = query.visitLeaf()) {
            if (!query.rows.isEmpty()) {
                Sighting parent = query.parentOfLeaf();
                Sighting witness = isSafe(leaf) || parent == null ? leaf : parent;
                voucher = isSafe(witness) && !Status.isLatched(witness.status()) ? witness : null;
                rest = query.rows;
                farFence = query.farFence();
                int slot = rest.peek(descending);
                key = rest.key(slot);
                value = rest.value(slot);
                rest.advance(descending);
                return true;
            }
        }
        return false;
    }

    private boolean isSafe(Sighting seen) {
        Capacity capacity = settings.capacity();
        int level = seen.node().level();
        return seen.isRoot() ? capacity.isSafeRoot(level, seen.status()) : capacity.isSafe(level, seen.status());
    }
}
