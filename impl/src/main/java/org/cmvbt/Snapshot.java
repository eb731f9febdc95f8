package org.cmvbt;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.BiConsumer;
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
