package org.cmvbt.internal.transactions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/**
 * A note of each key that a commit has written, oldest first. A note is needed only while a transaction from before it is
 * open, and until its key is written again. Only the thread whose turn it is uses this.
 */
final class RecentWrites<K> {
    private static final int FEWEST_BETWEEN_PRUNINGS = 32;

    private record Note<K>(K key, long version) {}

    private final Comparator<? super K> comparator;
    private List<Note<K>> notes = new ArrayList<>();

    /** A pruning looks at every note, so the next waits until there are twice as many as it left. */
    private int pruneAt = FEWEST_BETWEEN_PRUNINGS;

    RecentWrites(Comparator<? super K> comparator) {
        this.comparator = comparator;
    }

    void note(K key, long version) {
        notes.add(new Note<>(key, version));
    }

    /** The keys that have been written after a version, each with the version of its last write. */
    NavigableMap<K, Long> after(long version) {
        NavigableMap<K, Long> written = new TreeMap<>(comparator);
        for (int i = notes.size() - 1; i >= 0 && notes.get(i).version() > version; i--) {
            written.putIfAbsent(notes.get(i).key(), notes.get(i).version());
        }
        return written;
    }

    void forgetAfter(long version) {
        notes.removeIf(note -> note.version() > version);
    }

    void pruneIfDue(LongSupplier oldestInUse) {
        if (notes.size() >= pruneAt) {
            List<Note<K>> needed = new ArrayList<>();
            after(oldestInUse.getAsLong()).forEach((key, version) -> needed.add(new Note<>(key, version)));
            needed.sort(Comparator.comparingLong(Note::version));
            notes = needed;
            pruneAt = 2 * needed.size() + FEWEST_BETWEEN_PRUNINGS;
        }
    }
}
