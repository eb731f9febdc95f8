package org.cmvbt.internal.visibility;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;

/**
 * Where one running operation announces itself to the others. It takes a seat when it begins and leaves it when it
 * ends, so nothing is tied to a thread.
 *
 * <p>The <em>pin</em> holds back reclamation for the whole operation. The <em>mark</em> holds back snapshots, only from
 * just before a writer takes a version until it has committed it.
 */
public final class Seat extends FailedCalls.GuardedSeat {
    /** The value of a pin or mark that holds nothing back. */
    public static final long NONE = Long.MAX_VALUE;

    private static final VarHandle PIN;

    static {
        try {
            PIN = MethodHandles.lookup().findVarHandle(Seat.class, "pin", long.class);

        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    public final int number;
    private final StepHook hook;

    // The unused fields keep each seat's pin and mark on a cache line of their own.
    long pad0, pad1, pad2, pad3, pad4, pad5;
    private volatile long pin = NONE;
    public volatile long mark = NONE;
    long pad6, pad7, pad8, pad9, padA, padB, padC;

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

    public void announceMark(long clock) {
        mark = clock;
        tell(Step.ANNOUNCE_MARK, clock);
    }

    public void clearMark() {
        // Volatile, not just release: once the write has returned, no snapshot may still be held back by it.
        mark = NONE;
        tell(Step.CLEAR_MARK, NONE);
    }

    public long pin() {
        return pin;
    }

    public long mark() {
        return mark;
    }
}
