package org.cmvbt.model.internal.history;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static org.cmvbt.shared.internal.search.Bisection.countWhile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.jspecify.annotations.Nullable;

/** A history arranged as the rules sweep it. It refers to the operations and copies none. */
final class SortedHistory<K, V> {
    /** What happened to one key. */
    static final class KeyHistory<K, V> {
        /** The applied writes, by version. */
        final List<Write<K, V>> writes = new ArrayList<>(1);

        /** The gets and rejected writes. */
        final List<Operation<K, V>> reads = new ArrayList<>(0);

        /** The key's place in key order, from 0. */
        final int rank;

        final K key;

        KeyHistory(K key, int rank) {
            this.key = key;
            this.rank = rank;
        }
    }

    /** The applied writes, by version. */
    final List<Write<K, V>> applied = new ArrayList<>();

    final List<Write<K, V>> rejected = new ArrayList<>();

    /** The scans, by version. */
    final List<Scan<K, V>> scans = new ArrayList<>();

    /** The keys of writes and gets, in key order. */
    final List<KeyHistory<K, V>> keys = new ArrayList<>();

    private final Map<K, @Nullable KeyHistory<K, V>> byKey = new HashMap<>();

    final Comparator<? super K> keyOrder;
    final Notation<K, V> notation;

    SortedHistory(History<K, V> history) {
        keyOrder = history.keyOrder();
        notation = history.notation();
        List<Get<K, V>> gets = new ArrayList<>();
        for (Operation<K, V> operation : history.operations()) {
            if (operation instanceof Scan<K, V> scan) {
                scans.add(scan);
            } else if (operation instanceof Get<K, V> get) {
                gets.add(get);
                byKey.put(get.key(), null);
            } else if (operation instanceof Write<K, V> write) {
                (write.applied() ? applied : rejected).add(write);
                byKey.put(write.key(), null);
            }
        }
        applied.sort(comparingLong(Write::version));
        scans.sort(comparingLong(Scan::version));
        sortKeys();
        applied.forEach(write -> historyOf(write.key()).writes.add(write));
        rejected.forEach(write -> historyOf(write.key()).reads.add(write));
        gets.forEach(get -> historyOf(get.key()).reads.add(get));
    }

    /** Compares only the distinct keys, which costs far less than finding each operation's key in a search tree. */
    private void sortKeys() {
        List<K> distinct = new ArrayList<>(byKey.keySet());
        distinct.sort(keyOrder);
        KeyHistory<K, V> last = null;
        for (K key : distinct) {
            // Keys that are not equal may still be one key to the map, as under a case-insensitive order.
            if (last == null || keyOrder.compare(last.key, key) != 0) {
                last = new KeyHistory<>(key, keys.size());
                keys.add(last);
            }
            byKey.put(key, last);
        }
    }

    /** Returns the history of the key of a write or a get. */
    KeyHistory<K, V> historyOf(K key) {
        return requireNonNull(byKey.get(key));
    }

    /** Returns the applied writes to any key, by version. */
    List<Write<K, V>> writesTo(K key) {
        int rank = keysBelow(key);
        return rank < keys.size() && keyOrder.compare(keys.get(rank).key, key) == 0 ? keys.get(rank).writes : List.of();
    }

    int keysBelow(K bound) {
        return countWhile(keys.size(), i -> keyOrder.compare(keys.get(i).key, bound) < 0);
    }

    /** Returns how many of the writes, which are in version order, a snapshot at the version holds. */
    static int countUpTo(long version, List<? extends Write<?, ?>> writes) {
        return countWhile(writes.size(), i -> writes.get(i).version() <= version);
    }
}
