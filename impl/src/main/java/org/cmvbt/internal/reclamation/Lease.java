package org.cmvbt.internal.reclamation;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One snapshot's place in the registry. A snapshot may be closed while other threads walk its nodes, so the place is
 * given up by whoever is last: the closer or one of them. No one waits for anyone.
 */
public final class Lease {
    private static final int CLOSED = Integer.MIN_VALUE;

    /** The number of walks in progress, and the CLOSED bit. */
    private final AtomicInteger state = new AtomicInteger();

    private final OpenSnapshots registry;
    private final long version;

    public Lease(OpenSnapshots registry, long version) {
        this.registry = registry;
        this.version = version;
    }

    public long version() {
        return version;
    }

    /** Keeps the version's nodes from being reused until {@link #endWalk}. */
    public void beginWalk() {
        int seen;
        do {
            seen = state.get();
            refuseIfClosed(seen);
        } while (!state.compareAndSet(seen, seen + 1));
    }

    public void endWalk() {
        if (state.decrementAndGet() == CLOSED) {
            registry.deregister(version);
        }
    }

    public void close() {
        if (state.getAndUpdate(seen -> seen | CLOSED) == 0) {
            registry.deregister(version);
        }
    }

    /**
     * Throws if the snapshot is closed. If it is not, no node was reused before now, so this also vouches for what the
     * caller has just read from one outside a walk.
     */
    public void checkOpen() {
        // As in StampedLock.validate, the fence keeps those plain reads from moving below the check.
        VarHandle.acquireFence();
        refuseIfClosed(state.get());
    }

    /** A check that costs next to nothing, but may overlook another thread's close. So it vouches for no read. */
    public void checkNotClosedByThisThread() {
        refuseIfClosed(state.getPlain());
    }

    private void refuseIfClosed(int seen) {
        if ((seen & CLOSED) != 0) {
            throw new IllegalStateException("the snapshot of version " + version + " is closed");
        }
    }
}
