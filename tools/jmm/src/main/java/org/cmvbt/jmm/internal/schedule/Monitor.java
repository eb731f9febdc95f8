package org.cmvbt.jmm.internal.schedule;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.memory.Clocks;
import org.jspecify.annotations.Nullable;

/**
 * The monitor of an object or a {@code ReentrantLock}, as a variable that holds its owner. It is never fair. The preparation
 * and the judge use it too, as one more owner that cannot wait. Once the execution is over, it lets every thread through.
 */
public final class Monitor implements Cell {
    private final Execution execution;

    /** For each condition, who waits for a signal, the longest first. */
    private final IdentityHashMap<Object, List<Actor>> waitSets = new IdentityHashMap<>(2);

    /** For each thread, how often it has held this and made a plain store. */
    private final int[] changes = new int[Clocks.MOST_THREADS];

    private @Nullable Object owner;
    private int entries;
    private int plainStoresAtEntry;

    /** All that happens before the last exit. */
    private long released;

    Monitor(Execution execution) {
        this.execution = execution;
    }

    /** How often the calling thread has entered it. */
    public int holdCount() {
        return Objects.requireNonNullElse(Actor.calling(), execution).equals(owner) ? entries : 0;
    }

    public boolean isLocked(AccessSite site) {
        Actor actor = Actor.current();
        return (actor == null ? owner : actor.synchronize(this, found -> Actor.KEEP, site)) != null;
    }

    public void enter(AccessSite site) {
        while (!tryEnter(site)) {
            Actor actor = Actor.current();
            if (actor == null) {
                throw new AssertionError(
                        "deadlock: no thread is left to give up " + heldLock() + ", in " + site.place());
            }
            actor.block(this, new Actor.Blockage(() -> owner == null, this::heldLock), site);
        }
    }

    private String heldLock() {
        return "a lock that " + (owner instanceof Actor actor ? ExecutionStory.name(actor.number) : "the preparation")
                + " holds";
    }

    public boolean tryEnter(AccessSite site) {
        Actor actor = Actor.current();
        if (execution.isOver()) {
            return true;
        } else if (actor == null && owner == null) {
            owner = execution;
        } else if (actor != null
                && !actor.equals(owner)
                && actor.synchronize(this, found -> found == null ? actor : Actor.KEEP, site) == null) {
            execution.memory.acquire(actor.number, released);
            plainStoresAtEntry = actor.plainStores;
            Cell guarded = new Guarded(this, actor.number);
            actor.waiting.touched(actor.locationOf(guarded), guarded, guarded.get(), guarded.get());
        } else if (holdCount() == 0) {
            return false;
        }
        entries++;
        return true;
    }

    public void unlock(AccessSite site) {
        if (!execution.isOver()) {
            requireHeld();
            exit(site);
        }
    }

    /** It must not throw, since the handler of a synchronized block covers its own exit, and would try again for ever. */
    public void exit(AccessSite site) {
        Actor actor = Actor.calling();
        if (execution.isOver() || holdCount() == 0 || --entries > 0) {
            return;
        } else if (actor == null) {
            owner = null;
            return;
        }
        try {
            actor.synchronize(this, found -> release(actor), site);
        } catch (Execution.Unwind atTheNextMove) {
            // The thread unwinds when it comes to that.
        }
    }

    private @Nullable Object release(Actor actor) {
        changes[actor.number] += actor.plainStores == plainStoresAtEntry ? 0 : 1;
        execution.memory.finishLoads(actor.number);
        released = execution.memory.release(actor.number);
        return null;
    }

    /** Outside the race it returns at once, as if for no reason. */
    public void await(Object condition, AccessSite site) {
        Actor actor = Actor.current();
        requireNotOver();
        requireHeld();
        if (actor == null) {
            return;
        }
        int held = entries;
        List<Actor> waitSet = waitSets.computeIfAbsent(condition, first -> new ArrayList<>());
        if (!actor.wakesSpuriously(site)) {
            waitSet.add(actor);
        }
        entries = 1;
        exit(site);
        requireNotOver();
        if (waitSet.contains(actor)) {
            BooleanSupplier mayGoOn = () -> owner == null && !waitSet.contains(actor);
            actor.block(
                    this, new Actor.Blockage(mayGoOn, () -> waitSet.contains(actor) ? "a signal" : heldLock()), site);
        }
        enter(site);
        entries = held;
    }

    /** Wakes the thread that has waited longest, or for {@code notify} any one. */
    public void signal(Object condition, boolean any, AccessSite site) {
        List<Actor> waitSet = waitSetOf(condition);
        if (any && waitSet.size() > 1) {
            IntFunction<String> told = picked -> "wakes " + ExecutionStory.name(waitSet.get(picked).number);
            waitSet.remove(execution.decide(waitSet.size(), ~0, told, site));
        } else if (!waitSet.isEmpty()) {
            waitSet.remove(0);
        }
    }

    public void signalAll(Object condition) {
        waitSetOf(condition).clear();
    }

    private List<Actor> waitSetOf(Object condition) {
        requireNotOver();
        requireHeld();
        return waitSets.computeIfAbsent(condition, first -> new ArrayList<>());
    }

    private void requireHeld() {
        if (holdCount() == 0) {
            throw new IllegalMonitorStateException();
        }
    }

    private void requireNotOver() {
        if (execution.isOver()) {
            throw new Execution.Unwind();
        }
    }

    @Override
    public @Nullable Object get() {
        return owner;
    }

    @Override
    public void set(@Nullable Object value) {
        owner = value;
    }

    /** Stands for the plain variables under the lock, so that a loop which polls them goes on when others change them. */
    private record Guarded(Monitor holder, int thread) implements Cell {
        @Override
        public int key() {
            return 1;
        }

        @Override
        public Object get() {
            return IntStream.of(holder.changes).sum() - holder.changes[thread];
        }

        @Override
        public void set(@Nullable Object value) {
            throw new UnsupportedOperationException();
        }
    }
}
