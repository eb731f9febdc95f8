package org.cmvbt.internal.visibility;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.cmvbt.internal.nodes.Latchable;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * Where one running operation announces itself to the others. It takes a seat when it begins and leaves it when it
 * ends, so nothing is tied to a thread.
 *
 * <p>The <em>pin</em> holds back reclamation for the whole operation. The <em>mark</em> says that a version is in flight,
 * from just before a writer takes it until it has committed. The <em>target</em> says where, so that a reader can overtake.
 */
public sealed class Seat extends FailedCalls.GuardedSeat {
    /** The value of a pin or mark that holds nothing back. */
    public static final long NONE = Long.MAX_VALUE;

    /** A reader looks 256 times as long at most, which is less than a millisecond. */
    private static final int MOST_DOUBLINGS = 8;

    private static final VarHandle PIN;
    private static final VarHandle MARK;
    private static final VarHandle TARGET;

    static {
        try {
            PIN = MethodHandles.lookup().findVarHandle(Seat.class, "pin", long.class);
            MARK = MethodHandles.lookup().findVarHandle(Seat.class, "mark", long.class);
            TARGET = MethodHandles.lookup().findVarHandle(Seat.class, "target", Latchable.class);

        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    public final int number;
    private final StepHook hook;

    private volatile long pin = NONE;
    private volatile long mark = NONE;

    /** What the latest change is to be committed in. */
    private volatile @Nullable Latchable target;

    /** How often in a row the occupant has been overtaken. A benign race: it only sets how long a reader looks. */
    private int setbacks;

    Seat(int number, StepHook hook) {
        this.number = number;
        this.hook = hook;
    }

    @Override
    boolean tryPin(long version) {
        return pin == NONE && PIN.compareAndSet(this, NONE, version);
    }

    @Override
    void unpin() {
        // Release is enough. It orders the operation's reads before any reuse, and a pin seen late only delays that.
        PIN.setRelease(this, NONE);
    }

    @Override
    void tell(Step step, long value) {
        hook.after(step, number, value);
    }

    /** Called before the latch is tried. */
    public void aimAt(Latchable changing) {
        // Release is enough. A reader that finds a later target than its mark's thereby sees the commit in between.
        TARGET.setRelease(this, changing);
    }

    public @Nullable Latchable target() {
        return target;
    }

    void announceMark(long clock) {
        setbacks = mark == NONE ? 0 : Math.min(setbacks + 1, MOST_DOUBLINGS);
        // Release is enough. A reader that sees the version issued sees the mark, through the clock's increment.
        MARK.setRelease(this, clock);
        tell(Step.ANNOUNCE_MARK, clock);
    }

    /**
     * Makes sure that this seat commits no version up to {@code now} any more. A writer that is running needs only a moment,
     * so the reader looks a few times first, and twice as often after each setback, or readers could starve the writer.
     */
    void overtakeIfBelow(long now, int patience) {
        long seen = mark;
        for (int looks = 0; seen < now && looks < patience << setbacks; looks++) {
            Thread.onSpinWait();
            seen = mark;
        }
        tell(Step.READ_MARK, seen);
        if (seen < now) {
            tell(Step.OVERTAKE, Objects.requireNonNull(target).overtake(number) ? 1 : 0);
        }
    }

    public void clearMark() {
        // Release is enough. It passes the commit on, and a reader that sees the mark for too long finds nothing to
        // overtake.
        MARK.setRelease(this, NONE);
        tell(Step.CLEAR_MARK, NONE);
    }

    public long pin() {
        return pin;
    }

    public long mark() {
        return mark;
    }

    /** The unused fields keep what a seat's occupant writes off the cache line of the next object. */
    static final class Padded extends Seat {
        long pad7, pad8, pad9, padA, padB, padC;

        Padded(int number, StepHook hook) {
            super(number, hook);
        }
    }
}
