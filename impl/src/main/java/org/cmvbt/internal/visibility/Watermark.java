package org.cmvbt.internal.visibility;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.waiting.Backoff;

/**
 * The clock that issues versions, and the visible version, up to which all of them are committed (sections 4.1.1 and
 * 5.1).
 *
 * <p>The paper has each writer publish the last version that it committed. That says nothing about a writer's first
 * version, and lets an idle writer hold every snapshot back. Here a writer publishes a mark below the version that it
 * is about to take, and only for as long as that version is in flight. What the paper calls a writer's watermark is
 * thus its mark, and the watermark here is the lowest of them.
 */
public final class Watermark {
    /** Longs per cache line. Every write changes the clock, so it sits in the middle of an array, alone on its line. */
    private static final int LINE = 8;

    private final AtomicLongArray clock = new AtomicLongArray(2 * LINE + 1);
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

    /** NewVersion. The caller clears its mark once it has committed the version or given it up. */
    public long newVersion(Seat seat) {
        seat.announceMark(clock());
        long version = clock.incrementAndGet(LINE);
        hook.after(Step.NEW_VERSION, seat.number, version);
        return version;
    }

    /** The visible version as last worked out. No snapshot chosen from now on is older. */
    public long visible() {
        long seen = peekVisible();
        hook.after(Step.READ_VISIBLE, 0, seen);
        return seen;
    }

    /** Works out the visible version anew, and returns it. */
    public long raiseVisible() {
        // The clock comes first. A writer whose mark is then not seen has either finished or will get a later version.
        long now = clock();
        long watermark = Math.min(now, seats.lowestMark());
        // A mark may be a clock value from long ago, so the watermark can fall. The visible version must not.
        long raised = raiseTo(watermark);
        hook.after(Step.RAISE_VISIBLE, 0, raised);
        return raised;
    }

    /** An atomic maximum, which does not write if it need not. */
    private long raiseTo(long watermark) {
        long seen = visible.get();
        while (seen < watermark && !visible.compareAndSet(seen, watermark)) {
            seen = visible.get();
        }
        return Math.max(seen, watermark);
    }

    /** Waits until an issued version is visible. */
    public void awaitVisible(long version) {
        for (int failures = 0; raiseVisible() < version; failures++) {
            hook.after(Step.WAIT, 0, version);
            Backoff.pause(failures);
        }
    }

    /** The clock, for a caller whose read is no step of the protocol. */
    public long peekClock() {
        return clock.get(LINE);
    }

    /** The visible version, for a caller whose read is no step of the protocol. */
    public long peekVisible() {
        return visible.get();
    }
}
