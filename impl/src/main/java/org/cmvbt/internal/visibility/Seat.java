package org.cmvbt.internal.visibility;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * Where one running operation announces itself to the others. It takes a seat when it begins and leaves it when it
 * ends, so nothing is tied to a thread.
 *
 * <p>The <em>pin</em> holds back reclamation for the whole operation. The <em>mark</em> holds back snapshots, only from
 * just before a writer takes a version until it has committed it.
 */
public final class Seat {
    /** The value of a pin or mark that holds nothing back. */
    public static final long NONE = Long.MAX_VALUE;

    private static final VarHandle PIN;
    private static final VarHandle FAILED;

    static {
        try {
            PIN = MethodHandles.lookup().findVarHandle(Seat.class, "pin", long.class);
            FAILED = MethodHandles.lookup().findVarHandle(Seat.class, "failed", boolean.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    public final int number;
    private final StepHook hook;

    // The unused fields keep each seat's pin and mark on a cache line of their own.
    long pad0, pad1, pad2, pad3, pad4, pad5;
    private volatile long pin = NONE;
    volatile long mark = NONE;
    long pad6, pad7, pad8, pad9, padA, padB, padC;

    /** The occupant's call has thrown, and no one is backing it out yet. See {@link Seats#run}. */
    volatile boolean failed;

    private @Nullable Runnable undo;

    Seat(int number, StepHook hook) {
        this.number = number;
        this.hook = hook;
    }

    /** Takes this seat, if it is free, by pinning a version in it. Nothing can fail once it is taken. */
    boolean tryTake(long version) {
        if (pin != NONE || !PIN.compareAndSet(this, NONE, version)) {
            return false;
        }
        undo = null;
        return true;
    }

    /** If this throws, the seat is still taken. */
    void leave() {
        // Release is enough. It orders the operation's reads before any reuse, and a pin seen late only delays that.
        PIN.setRelease(this, NONE);
    }

    /** Says how to undo what the occupant is about to do. That may be run at any point of it, and more than once. */
    public void onFailure(Runnable undoing) {
        undo = undoing;
    }

    /** If the occupant has failed, undoes its call and frees the seat. If that fails too, it can be tried again. */
    void backOutIfFailed() {
        if (!failed || !FAILED.compareAndSet(this, true, false)) {
            return;
        }
        try {
            if (undo != null) {
                undo.run();
            }
            leave();
        } catch (Throwable again) {
            failed = true;
            throw again;
        }
        hook.after(Step.UNPIN, number, NONE);
    }

    public void announceMark(long clock) {
        mark = clock;
        hook.after(Step.ANNOUNCE_MARK, number, clock);
    }

    public void clearMark() {
        // Volatile, not just release: once the write has returned, no snapshot may still be held back by it.
        mark = NONE;
        hook.after(Step.CLEAR_MARK, number, NONE);
    }

    public long pin() {
        return pin;
    }

    public long mark() {
        return mark;
    }
}
