package org.cmvbt.internal.reclamation;

import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.cmvbt.internal.reclamation.Lease.Place;
import org.jspecify.annotations.Nullable;

/**
 * A sorted, lock-free set of leases. Most programs have few snapshots open at a time, so the first few leases lie in
 * slots, where one comes and goes with a CAS. The others are in a skip list.
 *
 * <p>A search is not atomic, and may miss a lease that is added meanwhile. That does no harm if a pin protects its
 * version. A lease that joins another has no such pin, so a search must see one of the two. It looks at the slots first,
 * and a joining lease always goes to the skip list, before its host can leave.
 */
final class Leases<K, V> {
    private final AtomicReferenceArray<@Nullable Lease<K, V>> slots;
    private final ConcurrentSkipListMap<Place, Lease<K, V>> others = new ConcurrentSkipListMap<>();

    Leases(int slots) {
        this.slots = new AtomicReferenceArray<>(slots);
    }

    void add(Lease<K, V> lease, boolean joining) {
        if (joining || !replaceInSlot(null, lease)) {
            others.put(lease.place, lease);
        }
    }

    /** Tells whether it was still there. */
    boolean remove(Lease<K, V> lease) {
        return replaceInSlot(lease, null) || others.remove(lease.place) != null;
    }

    private boolean replaceInSlot(@Nullable Lease<K, V> old, @Nullable Lease<K, V> lease) {
        for (int i = 0; i < slots.length(); i++) {
            if (slots.get(i) == old && slots.compareAndSet(i, old, lease)) {
                return true;
            }
        }
        return false;
    }

    /** The first lease after the given place. Whatever was read under one that is found gone has happened before. */
    @Nullable
    Lease<K, V> after(Place place) {
        Lease<K, V> first = null;
        for (int i = 0; i < slots.length(); i++) {
            Lease<K, V> lease = slots.get(i);
            if (lease != null && lease.place.compareTo(place) > 0) {
                first = earlier(first, lease);
            }
        }
        Map.Entry<Place, Lease<K, V>> other = others.higherEntry(place);
        // The skip list removes an entry by CAS, but searches with plain loads.
        VarHandle.acquireFence();
        return other == null ? first : earlier(first, other.getValue());
    }

    private Lease<K, V> earlier(@Nullable Lease<K, V> one, Lease<K, V> other) {
        return one != null && one.place.compareTo(other.place) < 0 ? one : other;
    }
}
