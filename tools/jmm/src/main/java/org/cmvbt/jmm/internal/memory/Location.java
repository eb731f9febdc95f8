package org.cmvbt.jmm.internal.memory;

import org.jspecify.annotations.Nullable;

/** One field of one object, or one element of an array, and what the threads of an execution have done to it. */
public final class Location {
    /** Counts from 0, in the order of first use. */
    public final int number;

    final Object holder;
    final int key;

    /** Null while it has the value from before the threads began. */
    @Nullable
    PastStore newest;

    // For each thread, the time of its last access of that kind.
    long stores;
    long plainStores;
    long atomicLoads;
    long plainLoads;

    /** The past of all atomic accesses to it, in the {@link VolatileOrder}. */
    long past;

    /** Where each thread made its last atomic load, and after those its last plain one. */
    final AccessSite[] loadSites = new AccessSite[2 * Clocks.MOST_THREADS];

    /** The next location in its bucket of the {@link Locations}. */
    final @Nullable Location next;

    Location(int number, Object holder, int key, @Nullable Location next) {
        this.number = number;
        this.holder = holder;
        this.key = key;
        this.next = next;
    }
}
