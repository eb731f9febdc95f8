package org.cmvbt.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cmvbt.model.Entry.Child;
import org.cmvbt.model.Entry.Row;
import org.jspecify.annotations.Nullable;

/** A node of the sequential MVBT: entries of many versions, sorted by key. */
final class OracleNode<K, V> {
    /** The distance from the leaves. */
    final int level;

    final ArrayList<Entry<K, V>> entries;
    private int liveCount;

    OracleNode(int level, List<? extends Entry<K, V>> liveEntries, int capacity) {
        this.level = level;
        // A node overflows by up to two entries before it is reorganized.
        this.entries = new ArrayList<>(capacity + 2);
        this.entries.addAll(liveEntries);
        this.liveCount = liveEntries.size();
    }

    boolean isLeaf() {
        return level == 0;
    }

    int liveCount() {
        return liveCount;
    }

    Row<K, V> row(int index) {
        return (Row<K, V>) entries.get(index);
    }

    Child<K, V> child(int index) {
        return (Child<K, V>) entries.get(index);
    }

    /** Returns how many entries, of any version, have a key that is not above the given one. */
    int rank(@Nullable K key, Comparator<? super @Nullable K> order) {
        int low = 0;
        int high = entries.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (order.compare(entries.get(middle).key, key) <= 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the index of the version's last entry before the given index, or -1. */
    int before(int index, long version) {
        int found = index - 1;
        while (found >= 0 && !entries.get(found).belongsTo(version)) {
            found--;
        }
        return found;
    }

    /** Returns the index of the version's first entry after the given index, or -1. */
    int after(int index, long version) {
        for (int found = index + 1; found < entries.size(); found++) {
            if (entries.get(found).belongsTo(version)) {
                return found;
            }
        }
        return -1;
    }

    void add(int index, Entry<K, V> entry) {
        entries.add(index, entry);
        liveCount++;
    }

    void end(int index, long version) {
        entries.get(index).endAt(version);
        liveCount--;
    }

    /** Returns the live entries. The node is dead from this version on, so it drops what this version added. */
    List<Entry<K, V>> versionSplit(long version) {
        List<Entry<K, V>> live = new ArrayList<>(liveCount);
        for (Entry<K, V> entry : entries) {
            if (entry.isLive()) {
                live.add(entry);
            }
        }
        entries.removeIf(entry -> entry.start == version);
        return live;
    }
}
