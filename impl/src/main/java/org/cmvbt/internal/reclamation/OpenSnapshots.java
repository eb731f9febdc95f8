package org.cmvbt.internal.reclamation;

import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.visibility.Seat;

/**
 * The registry of open snapshots, which is the paper's active query list (section 6.1). It is lock-free. A change costs
 * the logarithm of the number of different open versions, and finding the oldest takes constant time.
 */
public final class OpenSnapshots {
    /** How many snapshots are open at each version. The entry for NONE is permanent, so there is always a first key. */
    private final ConcurrentSkipListMap<Long, Integer> counts = new ConcurrentSkipListMap<>(Map.of(Seat.NONE, 1));

    private final StepHook hook;

    public OpenSnapshots(StepHook hook) {
        this.hook = hook;
    }

    public void register(long version) {
        counts.merge(version, 1, Integer::sum);
        hook.after(Step.REGISTER, 0, version);
    }

    void deregister(long version) {
        counts.computeIfPresent(version, (same, count) -> count == 1 ? null : count - 1);
        hook.after(Step.DEREGISTER, 0, version);
    }

    /** The oldest open version, or {@link Seat#NONE}. */
    long oldest() {
        long oldest = peekOldest();
        // The map removes an entry by CAS, but finds the first with plain loads. Only with this fence do the reads of a
        // snapshot that is found to be gone happen before the reuse of its nodes.
        VarHandle.acquireFence();
        hook.after(Step.READ_OLDEST_SNAPSHOT, 0, oldest);
        return oldest;
    }

    /** The same, for an onlooker whose read is no step of the protocol. */
    public long peekOldest() {
        return counts.firstKey();
    }

    public Map<Long, Integer> countsByVersion() {
        return counts.headMap(Seat.NONE);
    }
}
