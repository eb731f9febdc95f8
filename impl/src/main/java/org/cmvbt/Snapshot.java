package org.cmvbt;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.cmvbt.internal.reading.Changes;
import org.cmvbt.internal.view.SnapshotMap;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a {@link MultiversionMap} at one version. Later writes never show in it.
 *
 * <p>Close a snapshot when you are done with it, since the map cannot reclaim what the snapshot might still read. After
 * that, the snapshot and all its iterators and views throw {@link IllegalStateException}. Threads may share a snapshot
 * and its views, but not an iterator.
 *
 * <p>An implementation needs only {@link #version}, {@link #get}, {@link #scan} and {@link #close}, and {@link
 * #comparator} if its keys are not in their natural order.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public interface Snapshot<K, V> extends AutoCloseable {
    /** Returns the version that this snapshot shows. */
    long version();

    /** Returns the key's value at this version, or null if it had none. */
    @Nullable
    V get(K key);

    /**
     * Returns the rows of a key range in key order, reading them as the iterator advances.
     *
     * @param from the lowest key to include, or null to start at the first row
     * @param to the lowest key to leave out, or null to go on to the last row
     * @throws IllegalArgumentException if {@code from} is above {@code to}
     */
    Iterator<Map.Entry<K, V>> scan(@Nullable K from, @Nullable K to);

    /** Passes every row to the action, in key order. The action may write to the map. */
    default void forEach(BiConsumer<? super K, ? super V> action) {
        Objects.requireNonNull(action, "action");
        scan(null, null).forEachRemaining(row -> action.accept(row.getKey(), row.getValue()));
    }

    /**
     * Returns the keys of a range whose values differ from those in an older snapshot, by {@code equals}. They come in key
     * order, and are read as the iterator advances, so both snapshots must stay open meanwhile.
     *
     * <p>It works under every {@link Retention}. The default scans both snapshots, whereas those of {@link ConcurrentMvbt}
     * pass over each leaf that has not changed.
     *
     * @param from as in {@link #scan}
     * @param to as in {@link #scan}
     * @throws IllegalArgumentException if {@code older} is of another map or of a later version
     */
    default Iterator<Change<K, V>> changesSince(Snapshot<K, V> older, @Nullable K from, @Nullable K to) {
        Changes.checkOrder(older, this);
        return new Changes<>(older, older.scan(from, to), this, scan(from, to), () -> {});
    }

    /**
     * Returns each write to a range of keys that is in this snapshot and not in an older one, in the order of their
     * versions. All of them are gathered in memory by this call, so the iterator needs neither snapshot to stay open.
     *
     * @param from as in {@link #scan}
     * @param to as in {@link #scan}
     * @throws IllegalArgumentException if {@code older} is of another map or of a later version
     * @throws VersionReclaimedException if there are versions between the two, and the map does not keep them, as under the
     *     default {@link Retention}
     * @throws UnsupportedOperationException if the map cannot tell its writes, which is the default for other people's maps
     */
    default Iterator<Write<K, V>> writesSince(Snapshot<K, V> older, @Nullable K from, @Nullable K to) {
        throw new UnsupportedOperationException("this map cannot list its writes");
    }

    /** Returns the order of the keys, or null for their natural order. */
    default @Nullable Comparator<? super K> comparator() {
        return null;
    }

    /**
     * Returns a read-only view of this snapshot, which copies nothing and is usable until the snapshot is closed.
     *
     * <p>The default is built on {@link #scan}, so whatever looks backwards in it, such as {@code floorKey}, reads the
     * whole range first.
     */
    default NavigableMap<K, V> asMap() {
        return SnapshotMap.of(new ScannedRows<>(this));
    }

    /** Lets go of this version. A second call does nothing. */
    @Override
    void close();
}
