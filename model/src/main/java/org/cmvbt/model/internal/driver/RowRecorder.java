package org.cmvbt.model.internal.driver;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmvbt.model.internal.history.RowDigest;
import org.cmvbt.model.internal.history.Rows;
import org.jspecify.annotations.Nullable;

/** Takes down the rows of one scan, in full or as a digest. */
final class RowRecorder<K, V> {
    private final Comparator<K> order;
    private final int mostRows;
    private final @Nullable RowDigest<K, V> digest;

    // Two lists take a third of the space that one list of entries would.
    private final ArrayList<K> keys = new ArrayList<>();
    private final ArrayList<V> values = new ArrayList<>();
    private @Nullable K lastKey;
    private int count;

    RowRecorder(Comparator<K> order, DriverSettings.Scans scans, int mostRows) {
        this.order = order;
        this.mostRows = mostRows;
        this.digest = scans == DriverSettings.Scans.DIGESTED ? new RowDigest<>(order) : null;
    }

    void add(K key, V value) {
        requireNonNull(key, "a scan shows a row without a key");
        requireNonNull(value, "a scan shows a row without a value");
        if (++count > mostRows) {
            throw new IllegalStateException("a scan shows more rows than the workload has writes");
        }
        lastKey = key;
        if (digest != null) {
            digest.add(key, value);
        } else {
            keys.add(key);
            values.add(value);
        }
    }

    int count() {
        return count;
    }

    boolean endsBelow(K key) {
        return lastKey != null && order.compare(lastKey, key) < 0;
    }

    Rows<K, V> rows() {
        if (digest != null) {
            return digest.rows();
        }
        keys.trimToSize();
        values.trimToSize();
        return new Rows.Listed<>(() -> IntStream.range(0, count)
                .mapToObj(i -> Map.entry(keys.get(i), values.get(i)))
                .iterator());
    }
}
