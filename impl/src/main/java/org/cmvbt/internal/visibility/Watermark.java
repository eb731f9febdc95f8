package org.cmvbt.internal.visibility;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;

/**
 * The clock that issues versions, and the visible version, up to which each is committed or never will be (sections 4.1.1 and
 * 5.1).
 *
 * <p>The paper has each writer publish the last version that it committed. That says nothing about a writer's first
 * version, and lets an idle writer hold every snapshot back. Here a writer publishes a mark below the version that it
 * is about to take, and only for as long as that version is in flight. What the paper calls a writer's watermark is
 * thus its mark, and the watermark here is the lowest of them.
 */
public final class Watermark {
    /** Every write changes the clock, so it sits in the middle of an array, alone on its cache line of eight longs. */
    private static final int MIDDLE = 7;

    private final AtomicLongArray clock = new AtomicLongArray(2 * MIDDLE + 1);
    private final AtomicLong visible = new AtomicLong();
    private final Seats seats;
    private final StepHook hook;

    public Watermark(Seats seats, StepHook hook) {
        this.seats = seats;
        this.hook = hook;
    }

    /** The last version issued. */
    public long clock() {
        long now = peekClock();
        hook.after(Step.READ_CLOCK, 0, now);
        return now;
    }

    /** NewVersion, for a writer that has latched its target. It clears its mark once it has committed. */
    public long newVersion(Seat seat) {
        seat.announceMark(clock());
        long version = clock.incrementAndGet(MIDDLE);
        hook.after(Step.NEW_VERSION, seat.number, version);
        return version;
    }

    /** The visible version as last worked out. No snapshot chosen from now on is older. */
    public long visible() {
        long seen = peekVisible();
        hook.after(Step.READ_VISIBLE, 0, seen);
        return seen;
    }

    /** Makes every version that has been issued visible, by overtaking those in flight. Returns the visible version. */
    public long raiseToClock() {
        // The clock comes first. A writer whose mark is then not seen has either finished or will get a later version.
        long now = clock();
        seats.overtakeAllBelow(now);
        return raiseTo(now);
    }

    /** The same without disturbing a writer, and so only up to the lowest mark. Reclamation needs no more. */
    public long raiseToWatermark() {
        long now = clock();
        return raiseTo(Math.min(now, seats.lowestMark()));
    }

    /** An atomic maximum, which does not write if it need not. The visible version must never fall. */
    private long raiseTo(long version) {
        long seen = visible.get();
        while (seen < version && !visible.compareAndSet(seen, version)) {
            seen = visible.get();
        }
        long raised = Math.max(seen, version);
        hook.after(Step.RAISE_VISIBLE, 0, raised);
        return raised;
    }

    /** The clock, for a caller whose read is no step of the protocol. */
    public long peekClock() {
        return clock.get(MIDDLE);
    }

    /** The visible version, for a caller whose read is no step of the protocol. */
    public long peekVisible() {
        return visible.get();
    }
}
