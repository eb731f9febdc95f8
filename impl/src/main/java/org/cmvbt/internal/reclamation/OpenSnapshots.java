package org.cmvbt.internal.reclamation;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.cmvbt.Retention;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.Settings;
import org.cmvbt.internal.reclamation.Lease.Place;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.visibility.Seat;
import org.jspecify.annotations.Nullable;

/**
 * The registry of open snapshots, which is the paper's active query list (section 6.1). It is lock-free, and a change or
 * a search costs at most the logarithm of their number.
 *
 * <p>A snapshot that has become garbage is a <em>leak</em>, and is closed by
 * whoever comes across its lease. The keeper does if it keeps any node. So that the others cannot pile up, threads that
 * open snapshots look through the registry a little faster than they fill it.
 */
public final class OpenSnapshots<K, V> {
    private static final int OPENINGS_PER_SEARCH = 64;
    private static final int LEASES_PER_SEARCH = 2 * OPENINGS_PER_SEARCH;

    private static final Place BEFORE_ALL = new Place(0, 0);

    private final Leases<K, V> leases;
    private final AtomicLong opened = new AtomicLong();
    private final AtomicLong leaks = new AtomicLong();

    /** How far the search for leaks has got. Only a hint. */
    private volatile Place searched = BEFORE_ALL;

    private final Retention retention;
    private final StepHook hook;

    public OpenSnapshots(Settings<K> settings) {
        this.retention = settings.retention();
        this.hook = settings.hook();
        this.leases = new Leases<>(settings.tuning().leaseSlots());
    }

    public boolean keepsOnlyOpenVersions() {
        return retention == Retention.OPEN_SNAPSHOTS_ONLY;
    }

    /** Returns a lease that is not registered yet. Whatever reads under it must keep the snapshot reachable. */
    public Lease<K, V> newLease(Object snapshot, long version, Node<K, V> root) {
        Place place = new Place(version, opened.incrementAndGet());
        return new Lease<>(this, place, root, new WeakReference<>(snapshot));
    }

    /** A lease is joining if its version is protected by another lease, within {@link #join}, and not by a pin. */
    public void register(Lease<K, V> lease, boolean joining) {
        leases.add(lease, joining);
        hook.after(Step.REGISTER, 0, lease.version());
        if (lease.place.serial() % OPENINGS_PER_SEARCH == 0) {
            searchForLeaks();
        }
    }

    void deregister(Lease<K, V> lease) {
        if (leases.remove(lease)) {
            hook.after(Step.DEREGISTER, 0, lease.version());
        }
    }

    /**
     * Hands the root of an open version to a function, and keeps the version open meanwhile. Returns null if no snapshot
     * of it stays open long enough.
     */
    public <T> @Nullable T join(long version, Function<Node<K, V>, T> withRoot) {
        for (Lease<K, V> lease = leases.after(new Place(version, 0));
                lease != null && lease.version() == version;
                lease = leases.after(lease.place)) {
            Node<K, V> root = lease.root();
            try {
                return lease.walk(() -> {
                    hook.after(Step.JOIN, 0, version);
                    return withRoot.apply(root);
                });
            } catch (IllegalStateException closed) {
                // The next may still be open.
            }
        }
        hook.after(Step.JOIN, 0, Seat.NONE);
        return null;
    }

    /** The oldest open version, or {@link Seat#NONE}. */
    long oldest() {
        long oldest = oldestFrom(0);
        hook.after(Step.READ_OLDEST_SNAPSHOT, 0, oldest);
        return oldest;
    }

    /** The oldest open version that is not below the given one, or {@link Seat#NONE}. This read is no step. */
    public long oldestFrom(long version) {
        Lease<K, V> lease;
        // Each search starts afresh, so that it cannot slip between a lease that ends and one that has joined it.
        do {
            lease = leases.after(new Place(version, 0));
        } while (lease != null && lease.expire());
        return lease == null ? Seat.NONE : lease.version();
    }

    private void searchForLeaks() {
        Lease<K, V> lease = leases.after(searched);
        for (int left = LEASES_PER_SEARCH; lease != null; lease = leases.after(lease.place)) {
            lease.expire();
            if (--left == 0) {
                break;
            }
        }
        searched = lease == null ? BEFORE_ALL : lease.place;
    }

    void countLeak() {
        leaks.incrementAndGet();
    }

    public long leaks() {
        return leaks.get();
    }

    /** Oldest first. */
    public List<Lease<K, V>> leases() {
        List<Lease<K, V>> all = new ArrayList<>();
        for (Lease<K, V> lease = leases.after(BEFORE_ALL); lease != null; lease = leases.after(lease.place)) {
            all.add(lease);
        }
        return all;
    }
}
