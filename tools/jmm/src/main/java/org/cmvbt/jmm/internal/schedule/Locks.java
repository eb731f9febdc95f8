package org.cmvbt.jmm.internal.schedule;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.jspecify.annotations.Nullable;

/** The monitors, locks and permits of one execution. The real ones are never touched, so no carrier really waits. */
public final class Locks {
    private final Execution execution;
    private final IdentityHashMap<Object, Monitor> monitors = new IdentityHashMap<>(2);
    private final IdentityHashMap<ReentrantLock, Monitor> locks = new IdentityHashMap<>(2);

    Locks(Execution execution) {
        this.execution = execution;
    }

    /** Those of the execution that the calling thread prepares, races in or judges, if there is one. */
    public static @Nullable Locks current() {
        return Thread.currentThread() instanceof Carriers.Carrier carrier ? carrier.locks : null;
    }

    public Monitor monitorOf(Object holder) {
        return monitors.computeIfAbsent(holder, first -> new Monitor(execution));
    }

    public Monitor of(ReentrantLock lock) {
        return locks.computeIfAbsent(lock, first -> new Monitor(execution));
    }

    /** A condition does not name its lock, but a lock refuses any condition that is not its own. */
    public Monitor behind(Condition condition) {
        for (Map.Entry<ReentrantLock, Monitor> lock : locks.entrySet()) {
            try {
                lock.getKey().hasWaiters(condition);
            } catch (IllegalMonitorStateException itsOwnButNotReallyHeld) {
                return lock.getValue();
            } catch (IllegalArgumentException ofAnotherLock) {
                // The next one may know it.
            }
        }
        throw new IllegalMonitorStateException();
    }

    /** Outside the race it returns at once, as if for no reason. */
    public void park(AccessSite site) {
        Actor actor = Actor.current();
        if (execution.isOver()) {
            throw new Execution.Unwind();
        } else if (actor != null && !takePermit(actor, site) && !actor.wakesSpuriously(site)) {
            actor.block(actor.permit, new Actor.Blockage(actor.permit::get, () -> "an unpark"), site);
            takePermit(actor, site);
        }
    }

    /** A pause, which an unpark also ends. */
    public void parkForAWhile(AccessSite site) {
        Actor actor = Actor.current();
        if (actor != null) {
            actor.waiting.touched(actor.locationOf(actor.permit), actor.permit, false, false);
            actor.pause(site);
            takePermit(actor, site);
        }
    }

    private static boolean takePermit(Actor actor, AccessSite site) {
        return Objects.equals(actor.synchronize(actor.permit, found -> false, site), true);
    }

    public void unpark(@Nullable Thread thread, AccessSite site) {
        Actor actor = Actor.current();
        Actor parked = thread == null ? null : execution.actorOn(thread);
        if (actor != null && parked != null) {
            actor.synchronize(parked.permit, found -> true, site);
        } else if (parked != null) {
            parked.permit.set(true);
        } else if (actor != null && thread != null) {
            throw actor.unknown("a thread that is not one of the program's", site);
        }
    }
}
