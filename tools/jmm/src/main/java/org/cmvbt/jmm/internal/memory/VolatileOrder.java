package org.cmvbt.jmm.internal.memory;

import static org.cmvbt.jmm.internal.memory.Clocks.covers;
import static org.cmvbt.jmm.internal.memory.Clocks.join;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Volatile accesses have one total order, which is usually that of the schedule. But a volatile load may overtake the
 * weaker loads before it, as the reader of a seqlock finds out if it has no fence. Such a load takes an earlier place in
 * the order, and this class says how early that may be.
 *
 * <p>A <em>past</em> is a vector clock of the stores that come before an access in every order which fits the execution.
 */
final class VolatileOrder {
    /** A load has been placed before a store, and so has the past of that load. */
    private record Overtaking(PastStore store, long past) {}

    /** For each thread, the past of its next volatile access. */
    private final long[] past;

    /** For each thread, the pasts of all stores that it has seen, by loads of any mode. */
    private final long[] glimpsed;

    /** For each thread, the past of the last store that it has seen. */
    private final long[] justSeen;

    private final List<Overtaking> overtakings = new ArrayList<>();
    private long ofEndedCalls;

    VolatileOrder(int threads) {
        past = new long[threads];
        glimpsed = new long[threads];
        justSeen = new long[threads];
    }

    void load(int thread, Location at, @Nullable PastStore seen, Mode mode) {
        justSeen[thread] = seen == null ? 0 : seen.past;
        glimpsed[thread] = join(glimpsed[thread], justSeen[thread]);
        if (mode.acquires()) {
            followLastLoad(thread);
        }
        if (mode != Mode.PLAIN) {
            at.past = join(at.past, past[thread]);
        }
    }

    /** Returns the past of the store, which includes an atomic one itself. */
    long store(int thread, Location at, Mode mode, boolean updates, long clock) {
        if (mode == Mode.VOLATILE) {
            finishLoads(thread);
        }
        if (mode != Mode.PLAIN) {
            past[thread] = join(join(past[thread], clock), mode == Mode.VOLATILE || updates ? at.past : 0);
            at.past = join(at.past, past[thread]);
        }
        return past[thread];
    }

    void followLastLoad(int thread) {
        past[thread] = join(past[thread], justSeen[thread]);
    }

    /** No later load overtakes those that the thread has made so far. */
    void finishLoads(int thread) {
        past[thread] = join(past[thread], glimpsed[thread]);
    }

    void fullFence(int thread, long clock) {
        for (long other : past) {
            past[thread] = join(past[thread], join(other, clock));
        }
    }

    void beginCall(int thread) {
        past[thread] = join(past[thread], ofEndedCalls);
    }

    void endCall(int thread) {
        finishLoads(thread);
        ofEndedCalls = join(ofEndedCalls, past[thread]);
    }

    /** If not, an earlier place for the thread's next load shows nothing that another schedule does not. */
    boolean hasLoadsToOvertake(int thread) {
        return !covers(past[thread], glimpsed[thread]);
    }

    boolean mayPrecede(int thread, PastStore store) {
        long whole = past[thread];
        for (long known = ~whole; known != whole; ) {
            known = whole;
            for (Overtaking earlier : overtakings) {
                whole = earlier.store().happensBefore(whole) ? join(whole, earlier.past()) : whole;
            }
        }
        return !store.isKnownAt(whole);
    }

    void precede(int thread, PastStore store) {
        overtakings.add(new Overtaking(store, past[thread]));
    }
}
