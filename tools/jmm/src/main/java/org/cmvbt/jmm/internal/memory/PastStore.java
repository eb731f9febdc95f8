package org.cmvbt.jmm.internal.memory;

import org.jspecify.annotations.Nullable;

/** One store in the history of a location. Its own value is what the next store overwrote, or is still in the heap. */
final class PastStore {
    final int thread;
    final Mode mode;
    final AccessSite site;

    /** Whether it is the second half of an update, so that nothing can come between it and the store before. */
    final boolean updates;

    // Both change if another store slips in before this one.
    @Nullable
    Object overwritten;

    @Nullable
    PastStore before;

    /** All that happens before this store. */
    final long clock;

    /** What a load acquires by seeing this store. */
    final long released;

    /** What comes before it in the {@link VolatileOrder}. */
    final long past;

    /** For each thread, the time of its first atomic load that saw this store, or 0. */
    private long firstSeen;

    PastStore(int thread, Mode mode, AccessSite site, boolean updates, long clock, long released, long past) {
        this.thread = thread;
        this.mode = mode;
        this.site = site;
        this.updates = updates;
        this.clock = clock;
        this.released = released;
        this.past = past;
    }

    boolean happensBefore(long later) {
        return Clocks.covers(later, Clocks.only(clock, thread));
    }

    void seenBy(int reader, long readersClock) {
        if (Clocks.only(firstSeen, reader) == 0) {
            firstSeen |= Clocks.only(readersClock, reader);
        }
    }

    /** Whether this store, or an atomic load that saw it, happens before the given moment. */
    boolean isKnownAt(long moment) {
        for (int reader = 0; reader < Clocks.MOST_THREADS; reader++) {
            long seen = Clocks.only(firstSeen, reader);
            if (seen != 0 && Clocks.covers(moment, seen)) {
                return true;
            }
        }
        return happensBefore(moment);
    }
}
