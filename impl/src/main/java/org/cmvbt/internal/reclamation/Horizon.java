package org.cmvbt.internal.reclamation;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.cmvbt.Retention;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.visibility.Seat;
import org.cmvbt.internal.visibility.Seats;
import org.cmvbt.internal.visibility.Watermark;

/**
 * The version from which on all are kept. No running call, and none to come, can reach a node that died at this version
 * or before. Nor can an open snapshot, except under {@link Retention#OPEN_SNAPSHOTS_ONLY}, where the horizon passes
 * snapshots and {@link KeptGraves} looks after them.
 *
 * <p>A writer moves the horizon by a <em>survey</em> of who needs what. A survey cannot overlook {@code snapshot()},
 * which pins first and then gets a version at least as new as the one that the survey began with. But {@code
 * snapshotAt} may pin any old version just after the survey has passed its seat. So it also sets that version as the
 * limit of the survey in progress, with the same atomic step that reads the horizon. The survey then ends as if it had
 * seen the pin.
 */
public final class Horizon {
    /** @param limit how far the survey in progress may move the horizon, which between surveys is nowhere */
    private record State(long version, long limit) {}

    private final AtomicReference<State> state = new AtomicReference<>(new State(0, 0));

    private final Watermark watermark;
    private final Seats seats;
    private final OpenSnapshots<?, ?> openSnapshots;
    private final StepHook hook;

    public Horizon(Watermark watermark, Seats seats, OpenSnapshots<?, ?> openSnapshots, StepHook hook) {
        this.watermark = watermark;
        this.seats = seats;
        this.openSnapshots = openSnapshots;
        this.hook = hook;
    }

    public long version() {
        return Objects.requireNonNull(state.get()).version();
    }

    /** Moves the horizon as far as it can go, and returns what running calls needed. One thread at a time may survey. */
    long survey() {
        long old = version();
        state.set(new State(old, Seat.NONE));
        hook.after(Step.BEGIN_SURVEY, 0, old);

        // In this order, because a snapshot's claim moves from the visible version to its pin to the registry.
        long pinned = neededByCalls();
        long needed = openSnapshots.keepsOnlyOpenVersions() ? pinned : Math.min(pinned, openSnapshots.oldest());

        State moved = state.updateAndGet(seen -> {
            long version = Math.max(old, Math.min(needed, seen.limit()));
            return new State(version, version);
        });
        hook.after(Step.MOVE_HORIZON, 0, moved.version());
        return pinned;
    }

    /** The oldest version that a running call needs, or one still to come. */
    long neededByCalls() {
        long visible = watermark.raiseToWatermark();
        return Math.min(visible, seats.lowestPin());
    }

    /** Whether a version is gone. Asking this before pinning it keeps a hopeless call from holding surveys back. */
    public boolean hasPassed(long version) {
        long horizon = version();
        hook.after(Step.READ_HORIZON, 0, horizon);
        return version < horizon;
    }

    /** Tells whether a version that the caller has pinned is still kept. If so, it stays so while it is pinned. */
    public boolean admit(long version) {
        long horizon = state.updateAndGet(seen ->
                        seen.version() <= version && version < seen.limit() ? new State(seen.version(), version) : seen)
                .version();
        hook.after(Step.LIMIT_SURVEY, 0, horizon);
        return version >= horizon;
    }
}
