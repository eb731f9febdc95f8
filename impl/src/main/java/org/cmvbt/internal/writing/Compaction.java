package org.cmvbt.internal.writing;

import org.cmvbt.internal.visibility.FailedCalls;
import org.cmvbt.internal.visibility.Seats;
import org.cmvbt.internal.visibility.Watermark;
import org.jspecify.annotations.Nullable;

/** A whole {@link Sweep} at once, which does not spare the leaves that are still being written. */
public record Compaction<K, V>(Seats seats, Watermark watermark, Writes<K, V> writes) {
    /** Goes from left to right, and holds no pin between two leaves. */
    public void replaceLeavesWithDeadEntries() {
        K from = null;
        do {
            Sweep.Visit<K> leaf = seal(from);
            if (leaf.key() != null) {
                writes.write(leaf.key(), null, Condition.NEVER);
            }
            from = leaf.high();
        } while (from != null);
    }

    /** Seals the leaf of a key, or else the leftmost, if it has dead entries. */
    public Sweep.Visit<K> seal(@Nullable K key) {
        for (int restarts = 0; ; restarts++) {
            Sweep.Visit<K> leaf =
                    FailedCalls.inSeat(seats, watermark.visible(), seat -> writes.sweep.trySeal(key, Long.MAX_VALUE));
            if (leaf != null) {
                return leaf;
            }
            writes.pauseBeforeRestart(restarts);
        }
    }
}
