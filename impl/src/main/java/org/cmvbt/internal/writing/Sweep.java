package org.cmvbt.internal.writing;

import org.cmvbt.Retention;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.RootStar;
import org.cmvbt.internal.nodes.Settings;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.reclamation.Reclaimer;
import org.cmvbt.internal.visibility.Watermark;
import org.jspecify.annotations.Nullable;

/**
 * Lets go of overwritten and deleted records in leaves that no one writes any more, and that would never fill up.
 *
 * <p>It adds one step to the protocol: it <em>seals</em> such a leaf, which makes it unsafe. From then on the usual rules
 * apply. No one writes to an unsafe node, and the next write to come by replaces it with a copy of its live entries. So that
 * one does come by, the sweep makes a write of its own that is bound to be rejected.
 *
 * <p>Now and then a write first takes the sweep one leaf further, from left to right and round again.
 */
public final class Sweep<K, V> {
    /** A leaf is idle once the tree has had so many versions for each of its nodes, and the leaf none of them. */
    private static final int IDLE_VERSIONS_PER_NODE = 16;

    /**
     * A leaf that has been looked at.
     *
     * @param key one of its keys, if it was sealed
     * @param high its high fence
     */
    public record Visit<K>(@Nullable K key, @Nullable K high) {}

    private final Settings<K> settings;
    private final RootStar<K, V> rootStar;
    private final Watermark watermark;
    private final Reclaimer<K, V> reclaimer;

    /** A key of the next leaf, or null for the leftmost. Only a hint: two writers may look at the same leaf. */
    private volatile @Nullable K next;

    Sweep(Settings<K> settings, RootStar<K, V> rootStar, Watermark watermark, Reclaimer<K, V> reclaimer) {
        this.settings = settings;
        this.rootStar = rootStar;
        this.watermark = watermark;
        this.reclaimer = reclaimer;
    }

    void goOnIfDue(Writer<K, V> writer) {
        if (writer.tally.writesSinceSweep >= settings.tuning().writesPerSweep()) {
            writer.tally.writesSinceSweep = 0;
            if (settings.retention() != Retention.ALL_VERSIONS) {
                goOn(writer);
            }
        }
    }

    /** It tries once, so that the caller's write never waits for a writer in some other part of the tree. */
    private void goOn(Writer<K, V> writer) {
        Visit<K> leaf = trySeal(next, watermark.peekClock() - IDLE_VERSIONS_PER_NODE * reclaimer.liveNodes());
        if (leaf != null && (leaf.key() == null || writer.writeTraversal(leaf.key(), null, Condition.NEVER) != null)) {
            next = leaf.high();
        }
    }

    /**
     * Seals the leaf of a key, or else the leftmost, if it has dead entries and none after the given version. Returns null if
     * a writer was in the way.
     */
    @Nullable
    Visit<K> trySeal(@Nullable K key, long idleSince) {
        Node<K, V> node = rootStar.newest().node();
        K high = null;
        while (node instanceof Inner<K, V> parent) {
            int entry = parent.findChild(key, Status.count(parent.status()), settings.comparator());
            high = parent.high(entry);
            node = parent.child(entry);
        }
        long status = node.status();
        if (Status.dead(status) == 0 || node.version(Status.count(status) - 1) > idleSince) {
            return new Visit<>(null, high);
        }
        return node.seal(status) ? new Visit<>(node.key(0), high) : null;
    }
}
