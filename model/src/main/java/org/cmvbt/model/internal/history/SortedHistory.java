package org.cmvbt.model.internal.history;

import static java.util.Comparator.comparingLong;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;

/** A history arranged as the rules sweep it. It refers to the operations and copies none. */
final class SortedHistory<K, V> {
    /** What happened to one key. */
    static final class KeyHistory<K, V> {
        /** The applied writes, by version. */
        final List<Write<K, V>> writes = new ArrayList<>(1);

        /** The gets and rejected writes. */
        final List<Operation<K, V>> reads = new ArrayList<>(0);

        /** The key's place in key order, from 0. */
        int rank;
    }

    /** The applied writes, by version. */
    final List<Write<K, V>> applied = new ArrayList<>();

    final List<Write<K, V>> rejected = new ArrayList<>();

    /** The scans, by version. */
    final List<Scan<K, V>> scans = new ArrayList<>();

    final NavigableMap<K, KeyHistory<K, V>> keys;
    final Comparator<? super K> keyOrder;
    final Notation<K, V> notation;

    SortedHistory(History<K, V> history) {
        keyOrder = history.keyOrder();
        notation = history.notation();
        keys = new TreeMap<>(keyOrder);
        for (Operation<K, V> operation : history.operations()) {
            if (operation instanceof Scan<K, V> scan) {
                scans.add(scan);
            } else if (operation instanceof Get<K, V> get) {
                historyOf(get.key()).reads.add(get);
            } else if (operation instanceof Write<K, V> write) {
                (write.applied() ? applied : rejected).add(write);
            }
        }
        applied.sort(comparingLong(Write::version));
        scans.sort(comparingLong(Scan::version));
        applied.forEach(write -> historyOf(write.key()).writes.add(write));
        rejected.forEach(write -> historyOf(write.key()).reads.add(write));
        int rank = 0;
        for (KeyHistory<K, V> key : keys.values()) {
            key.rank = rank++;
        }
    }

    KeyHistory<K, V> historyOf(K key) {
        return keys.computeIfAbsent(key, absent -> new KeyHistory<>());
    }

    /** Returns how many of the writes, which are in version order, a snapshot at the version holds. */
    static int countUpTo(long version, List<? extends Write<?, ?>> writes) {
        return countWhile(writes.size(), i -> writes.get(i).version() <= version);
    }

    /** Finds by bisection the first index below {@code size} that fails a test which, once failed, stays failed. */
    static int countWhile(int size, IntPredicate test) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
