package org.cmvbt.internal.transactions;

import java.util.concurrent.atomic.AtomicInteger;
import org.cmvbt.Snapshot;

/**
 * The map as one commit left it. Transactions share its snapshot, and the last to let go closes that. If one never does,
 * the snapshot becomes garbage along with it, and the tree releases it.
 */
final class Published<K, V> {
    final Snapshot<K, V> snapshot;
    final long version;

    /** Being the newest counts as one. */
    private final AtomicInteger users = new AtomicInteger(1);

    Published(Snapshot<K, V> snapshot) {
        this.snapshot = snapshot;
        this.version = snapshot.version();
    }

    /** Fails only if a later commit has been published. */
    boolean tryUse() {
        return users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    void release() {
        if (users.decrementAndGet() == 0) {
            try {
                snapshot.close();
            } catch (OutOfMemoryError leftToTheTree) {
                // A commit that has been published must not seem to have failed.
            }
        }
    }
}
