package org.cmvbt.internal.nodes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;

/** Something with a {@link Status} word that writers latch optimistically: a node, or the newest entry of root*. */
public abstract class Latchable {
    private static final VarHandle STATUS;

    static {
        try {
            STATUS = MethodHandles.lookup().findVarHandle(Latchable.class, "status", long.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    /** The name by which steps and pictures know this object. */
    public final long id;

    final StepHook hook;

    private volatile long status;

    Latchable(long id, StepHook hook) {
        this.id = id;
        this.hook = hook;
    }

    /** Reads the status. The entries that it counts are whole, and stay as they are. */
    public final long status() {
        long seen = status;
        hook.after(Step.READ_STATUS, id, seen);
        return seen;
    }

    /** Reads the status where that is no step of the protocol: no one can be changing it, or a live iterator checks it. */
    public final long settledStatus() {
        return status;
    }

    /** Sets the status of a node that no other thread can reach yet. The commit that links the node publishes it. */
    final void initStatus(long initial) {
        // Not plain, since a reader from this node's last life may still look, and must then see that it is a new one.
        STATUS.setRelease(this, initial);
    }

    /**
     * Algorithm 1. Takes the latch if it is free and nothing has been committed since {@code seen} was read. Success
     * therefore also confirms whatever the caller decided from {@code seen}.
     */
    public final boolean xLatchOpt(long seen, int holder) {
        return change(seen, Status.latched(seen, holder), Step.LATCH);
    }

    /** Makes a node unsafe, on the same terms as taking its latch. */
    public final boolean seal(long seen) {
        return change(seen, Status.unlatched(seen) | Status.SEALED, Step.SEAL);
    }

    private boolean change(long seen, long changed, Step step) {
        long expected = Status.unlatched(seen);
        long found = (long) STATUS.compareAndExchange(this, expected, changed);
        hook.after(found == expected ? step : Step.LATCH_FAILED, id, found);
        return found == expected;
    }

    /** Whether the given seat has the latch, and has not retired it. */
    public final boolean isHeldBy(int holder) {
        return isHeld(status, holder);
    }

    private static boolean isHeld(long seen, int holder) {
        return (seen & ~Status.OVERTAKEN) == Status.latched(seen, holder);
    }

    /**
     * Makes the given seat's next commit fail, and tells whether that seat had the latch. One try is enough: the status
     * changes only if the commit has happened, or has been given up, or another reader was quicker.
     */
    public boolean overtake(int holder) {
        long seen = status;
        if (!isHeld(seen, holder)) {
            return false;
        }
        STATUS.compareAndSet(this, seen, seen | Status.OVERTAKEN);
        return true;
    }

    /** Gives up the latch with nothing committed. */
    public final void unlatch() {
        long released = Status.unlatched(status);
        status = released;
        hook.after(Step.UNLATCH, id, released);
    }

    /** Turns the latch into one that is never released, so that no write can land in a dead node. */
    public final void retire() {
        long retired = status | Status.RETIRED;
        status = retired;
        hook.after(Step.RETIRE, id, retired);
    }

    /**
     * Publishes the appended entries and releases the latch, in one CAS. If a reader has overtaken the caller, it returns
     * false instead. The caller then still has the latch, and must try again with a new version.
     */
    final boolean commit(long committed) {
        long held = status & ~Status.OVERTAKEN;
        if (STATUS.compareAndSet(this, held, committed)) {
            hook.after(Step.COMMIT, id, committed);
            return true;
        }
        // Before the new version is drawn. Any reader that relies on this bit has read the clock by now.
        status = held;
        hook.after(Step.COMMIT_FAILED, id, held);
        return false;
    }

    /** For the latch holder: takes back all or part of an append that will not be committed. */
    public abstract void discardUncommitted();

    /** Lets go of everything that this dead object refers to. No thread may still be able to reach it. */
    public abstract void clear();

    /** Lets go of the room in a cleared object too, as it will not be reused. */
    public abstract void free();
}
