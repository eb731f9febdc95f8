package org.cmvbt.internal.writing;

import java.util.Comparator;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.RootStar;
import org.cmvbt.internal.nodes.Settings;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.visibility.FailedCalls;
import org.cmvbt.internal.visibility.Seats;
import org.cmvbt.internal.visibility.Watermark;
import org.jspecify.annotations.Nullable;

/**
 * Lets go of overwritten and deleted records, which otherwise stay until their leaf is next replaced.
 *
 * <p>It adds one step to the protocol: it <em>seals</em> each leaf that has dead entries, which makes the leaf unsafe.
 * From then on the usual rules apply. No one writes to an unsafe node, and the next write to come by replaces it with a
 * copy of its live entries. So that one does come by, it makes a write of its own that is bound to be rejected.
 */
public final class Compaction<K, V> {

    /**
     * A leaf that has been looked at.
     *
     * @param key one of its keys, if it was sealed
     * @param high its high fence
     */
    public record Visit<K>(@Nullable K key, @Nullable K high) {}

    private final Comparator<? super K> comparator;
    private final RootStar<K, V> rootStar;
    private final Seats seats;
    private final Watermark watermark;
    private final Writes<K, V> writes;

    public Compaction(
            Settings<K> settings, RootStar<K, V> rootStar, Seats seats, Watermark watermark, Writes<K, V> writes) {
        this.comparator = settings.comparator();
        this.rootStar = rootStar;
        this.seats = seats;
        this.watermark = watermark;
        this.writes = writes;
    }

    /** Goes from left to right, and holds no pin between two leaves. */
    public void replaceLeavesWithDeadEntries() {
        K from = null;
        do {
            Visit<K> leaf = seal(from);
            if (leaf.key() != null) {
                writes.write(leaf.key(), null, Condition.NEVER);
            }
            from = leaf.high();
        } while (from != null);
    }

    /** Seals the leaf of a key, or else the leftmost, if it has dead entries. */
    public Visit<K> seal(@Nullable K key) {
        for (int restarts = 0; ; restarts++) {
            Visit<K> leaf = FailedCalls.inSeat(seats, watermark.visible(), seat -> trySeal(key));
            if (leaf != null) {
                return leaf;
            }
            writes.pauseBeforeRestart(restarts);
        }
    }

    private @Nullable Visit<K> trySeal(@Nullable K key) {
        Node<K, V> node = rootStar.newest().node();
        K high = null;
        while (node instanceof Inner<K, V> parent) {
            int entry = parent.findChild(key, Status.count(parent.status()), comparator);
            high = parent.high(entry);
            node = parent.child(entry);
        }
        long status = node.status();
        if (Status.dead(status) == 0) {
            return new Visit<>(null, high);
        }
        return node.seal(status) ? new Visit<>(node.key(0), high) : null;
    }
}
