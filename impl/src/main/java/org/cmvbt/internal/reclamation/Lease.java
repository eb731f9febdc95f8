package org.cmvbt.internal.reclamation;

import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicInteger;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.visibility.FailedCalls;

/**
 * One snapshot's place in the registry. A snapshot may be closed while other threads walk its nodes, so the lease is
 * over only when it is closed and the last walk has ended. No one waits for anyone.
 *
 * <p>The state alone says whether it is over. Taking it out of the registry is tidying up, which falls to the next thread
 * that looks there if the one that ended it fails.
 */
public final class Lease<K, V> extends FailedCalls.GuardedWalks {
    private static final int CLOSED = Integer.MIN_VALUE;

    /** Where a lease stands in the registry: by version, and then in the order of opening. */
    record Place(long version, long serial) implements Comparable<Place> {
        @Override
        public int compareTo(Place other) {
            return version != other.version ? Long.compare(version, other.version) : Long.compare(serial, other.serial);
        }
    }

    final Place place;

    /** The number of walks in progress, and the CLOSED bit. */
    private final AtomicInteger state = new AtomicInteger();

    private final OpenSnapshots<K, V> registry;
    private final Node<K, V> root;

    /** The snapshot. The lease ends when that has become garbage. */
    private final WeakReference<Object> holder;

    Lease(OpenSnapshots<K, V> registry, Place place, Node<K, V> root, WeakReference<Object> holder) {
        this.registry = registry;
        this.place = place;
        this.root = root;
        this.holder = holder;
    }

    public long version() {
        return place.version();
    }

    /** The version's root. It was looked up under a pin, because the way to it through root* may be gone by now. */
    public Node<K, V> root() {
        return root;
    }

    @Override
    protected void beginWalk() {
        int seen;
        do {
            seen = state.get();
            refuseIfClosed(seen);
        } while (!state.compareAndSet(seen, seen + 1));
    }

    @Override
    protected int endWalk() {
        return state.decrementAndGet();
    }

    public void close() {
        deregisterIfOver(markClosed() | CLOSED);
    }

    /** Returns the state before. */
    private int markClosed() {
        return state.getAndUpdate(seen -> seen | CLOSED);
    }

    /** Tidies the lease away if it is over, and tells whether it is. */
    boolean expire() {
        if (holder.refersTo(null) && !isClosed(markClosed())) {
            registry.countLeak();
        }
        return deregisterIfOver(state.get());
    }

    @Override
    protected boolean deregisterIfOver(int seen) {
        boolean over = isClosed(seen) && areAllOver(walks(seen));
        if (over) {
            registry.deregister(this);
        }
        return over;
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
        if (isClosed(seen)) {
            throw new IllegalStateException("the snapshot of version " + version() + " is closed");
        }
    }

    private static int walks(int seen) {
        return seen & ~CLOSED;
    }

    private static boolean isClosed(int seen) {
        return (seen & CLOSED) != 0;
    }
}
