package org.cmvbt.internal.reading;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.cmvbt.Change;
import org.cmvbt.Snapshot;
import org.jspecify.annotations.Nullable;

/** Merges the scans of two snapshots into the keys whose values differ. If a call throws, the next goes on from there. */
public final class Changes<K, V> implements Iterator<Change<K, V>> {
    private final Snapshot<K, V> older;
    private final Snapshot<K, V> newer;
    private final Iterator<Map.Entry<K, V>> olderRows;
    private final Iterator<Map.Entry<K, V>> newerRows;
    private final Runnable passSharedRows;
    private final Comparator<? super K> comparator;

    /** The rows that have been taken from the scans and not yet compared. */
    private Map.@Nullable Entry<K, V> before;

    private Map.@Nullable Entry<K, V> after;
    private @Nullable Change<K, V> next;

    /** Whenever the two scans are level, {@code passSharedRows} may move both past rows that it knows to be the same. */
    @SuppressWarnings("unchecked") // Without a comparator, keys are comparable.
    public Changes(
            Snapshot<K, V> older,
            Iterator<Map.Entry<K, V>> olderRows,
            Snapshot<K, V> newer,
            Iterator<Map.Entry<K, V>> newerRows,
            Runnable passSharedRows) {
        this.older = older;
        this.olderRows = olderRows;
        this.newer = newer;
        this.newerRows = newerRows;
        this.passSharedRows = passSharedRows;
        Comparator<? super K> order = newer.comparator();
        this.comparator = order != null ? order : (Comparator<? super K>) Comparator.naturalOrder();
    }

    /** Throws unless both are open, and the older is not of a later version. */
    public static void checkOrder(Snapshot<?, ?> older, Snapshot<?, ?> newer) {
        if (Objects.requireNonNull(older, "older").version() > newer.version()) {
            throw new IllegalArgumentException("the snapshots are the wrong way round: ask that of version "
                    + older.version() + " about that of version " + newer.version());
        }
    }

    @Override
    public boolean hasNext() {
        checkOrder(older, newer);
        while (next == null) {
            if (before == null && after == null) {
                passSharedRows.run();
            }
            before = before == null && olderRows.hasNext() ? olderRows.next() : before;
            after = after == null && newerRows.hasNext() ? newerRows.next() : after;
            if (before == null && after == null) {
                return false;
            }
            compare(before, after);
        }
        return true;
    }

    /** Uses up the lower of the two rows, or both if they have the same key. */
    private void compare(Map.@Nullable Entry<K, V> old, Map.@Nullable Entry<K, V> now) {
        int side = old == null ? 1 : now == null ? -1 : comparator.compare(old.getKey(), now.getKey());
        V was = old != null && side <= 0 ? old.getValue() : null;
        V is = now != null && side >= 0 ? now.getValue() : null;
        if (!Objects.equals(was, is)) {
            next = new Change<>(Objects.requireNonNull(is != null ? now : old).getKey(), was, is);
        }
        before = was != null ? null : old;
        after = is != null ? null : now;
    }

    @Override
    public Change<K, V> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Change<K, V> change = Objects.requireNonNull(next);
        next = null;
        return change;
    }
}
