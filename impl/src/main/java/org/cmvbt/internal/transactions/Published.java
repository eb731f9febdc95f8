package org.cmvbt.internal.transactions;

import java.util.concurrent.atomic.AtomicInteger;
import org.cmvbt.Snapshot;

/** The map as one commit left it. Transactions share its snapshot, and the last to let go closes that. */
final class Published<K, V> {
    /** Commits are numbered from 1. A version would not do, since deleting an absent key takes none. */
    final long commit;

    final Snapshot<K, V> snapshot;

    /** Being the newest counts as one. */
    private final AtomicInteger users = new AtomicInteger(1);

    Published(long commit, Snapshot<K, V> snapshot) {
        this.commit = commit;
        this.snapshot = snapshot;
    }

    /** Fails only if a later commit has been published. */
    boolean tryUse() {
        return users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    /** Tells whether the caller was the last. */
    boolean letGo() {
        return users.decrementAndGet() == 0;
    }
}
