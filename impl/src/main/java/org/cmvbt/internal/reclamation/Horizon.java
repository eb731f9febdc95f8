package org.cmvbt.internal.reclamation;

import java.util.concurrent.atomic.AtomicLong;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.visibility.Seats;
import org.cmvbt.internal.visibility.Watermark;

/**
 * The oldest version that is still kept. No running operation or open snapshot, and none to come, can reach a node
 * that died at this version or before.
 *
 * <p>A writer moves the horizon by a <em>survey</em> of who needs what. A survey cannot overlook {@code snapshot()},
 * which pins first and then gets a version at least as new as the one that the survey began with. But {@code
 * snapshotAt} may pin any old version just after the survey has passed its seat. So it also vetoes the survey in
 * progress, with the same atomic step that reads the horizon.
 */
public final class Horizon {
    private static final long SURVEYING = 1;

    /** The horizon, shifted left by one, and the SURVEYING bit. */
    private final AtomicLong word = new AtomicLong();

    private final Watermark watermark;
    private final Seats seats;
    private final OpenSnapshots openSnapshots;
    private final StepHook hook;

    public Horizon(Watermark watermark, Seats seats, OpenSnapshots openSnapshots, StepHook hook) {
        this.watermark = watermark;
        this.seats = seats;
        this.openSnapshots = openSnapshots;
        this.hook = hook;
    }

    public long version() {
        return word.get() >> 1;
    }

    /** Moves the horizon as far as it can go, unless vetoed. Only one thread at a time may survey. */
    void survey() {
        long old = version();
        word.set(old << 1 | SURVEYING);
        hook.after(Step.BEGIN_SURVEY, 0, old);

        // In this order, because a snapshot's claim moves from the visible version to its pin to the registry.
        long needed = watermark.raiseVisible();
        needed = Math.min(needed, seats.lowestPin());
        needed = Math.min(needed, openSnapshots.oldest());

        long moved = Math.max(old, needed);
        boolean stands = word.compareAndSet(old << 1 | SURVEYING, moved << 1);
        hook.after(stands ? Step.MOVE_HORIZON : Step.SURVEY_VETOED, 0, moved);
    }

    /**
     * Vetoes any survey in progress, and tells whether a version that the caller has pinned is still kept. If so, it stays
     * so while it is pinned.
     */
    public boolean vetoSurveyAndAdmit(long version) {
        long horizon = word.getAndUpdate(seen -> seen & ~SURVEYING) >> 1;
        hook.after(Step.VETO_SURVEY, 0, horizon);
        return version >= horizon;
    }
}
