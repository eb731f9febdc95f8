package org.cmvbt.jmm.internal.schedule;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.memory.BenignRace;
import org.cmvbt.jmm.internal.memory.Clocks;
import org.cmvbt.jmm.internal.memory.Location;
import org.cmvbt.jmm.internal.memory.Memory;
import org.cmvbt.jmm.internal.memory.Mode;
import org.cmvbt.jmm.internal.schedule.CallTimer.Role;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/** One thread of one execution, as rewritten code sees it. Each access waits for its turn, and then obeys the model. */
public final class Actor {
    /** What the function of an update returns to store nothing. */
    public static final Object KEEP = new Object();

    /** A call that has made so many moves without a pause is treated as if it had paused. */
    private static final int LONGEST_ROUND = 400;

    public final int number;

    /** For each view or iterator that this thread has taken of a plain collection, that collection. */
    public final IdentityHashMap<Object, Object> viewed = new IdentityHashMap<>();

    final Waiting waiting = new Waiting();
    Object call = "its code";
    Role role = Role.WRITER;
    int movesInCall;

    /** Of the timed call that its next move begins, or -1. */
    int ticket = -1;

    private final Execution execution;
    private final Memory memory;

    Actor(int number, Execution execution) {
        this.number = number;
        this.execution = execution;
        this.memory = execution.memory;
    }

    /** The calling thread's actor, or null if its accesses are not being checked. */
    public static @Nullable Actor current() {
        return Thread.currentThread() instanceof Carriers.Carrier carrier ? carrier.actorForAccess() : null;
    }

    /** Comes before a plain load that must not race. */
    public void read(Object holder, int key, AccessSite site) {
        memory.read(number, execution.locations.of(holder, key), execution.inContext(site));
    }

    /** Comes before a plain store. */
    public void write(Object holder, int key, @Nullable Object overwritten, AccessSite site) {
        Location at = execution.locations.of(holder, key);
        memory.write(number, at, overwritten, execution.inContext(site));
        execution.plainStore(at);
    }

    public @Nullable Object load(Cell cell, Mode mode, AccessSite site) {
        if (mode == Mode.PLAIN && site.race() == BenignRace.FORBIDDEN) {
            read(cell.holder(), cell.key(), site);
            return cell.get();
        }
        Location at = move(mode == Mode.PLAIN ? Move.Kind.RACY_LOAD : Move.Kind.LOAD, cell, site);
        Object value = memory.load(number, at, mode, cell.get(), execution.inContext(site));
        if (mode != Mode.PLAIN) {
            waiting.touched(at, cell, value, value);
        }
        return value;
    }

    public void store(Cell cell, Mode mode, @Nullable Object value, AccessSite site) {
        if (mode == Mode.PLAIN) {
            write(cell.holder(), cell.key(), cell.get(), site);
            cell.set(value);
            return;
        }
        Location at = move(Move.Kind.STORE, cell, site);
        AccessSite where = execution.inContext(site);
        Memory.Gap gap = memory.gapFor(number, at, mode, cell.get(), where);
        memory.store(gap, number, at, mode, false, value, where);
        if (gap.isAtTheEnd()) {
            cell.set(value);
        }
        waiting.touched(at, cell, gap.value(), value);
    }

    /** An atomic read-modify-write, which returns the value that it found. The function must make no move itself. */
    public @Nullable Object update(
            Cell cell, Mode load, Mode store, UnaryOperator<@Nullable Object> change, AccessSite site) {
        Location at = move(Move.Kind.STORE, cell, site);
        AccessSite where = execution.inContext(site);
        Memory.Gap gap = memory.gapFor(number, at, load, cell.get(), where);
        memory.loadAt(gap, number, at, load, where);
        Object found = gap.value();
        int moves = movesInCall;
        Object changed = change.apply(found);
        if (movesInCall != moves) {
            throw unknown("a function that synchronizes inside an atomic update", site);
        }
        if (changed != KEEP) {
            memory.store(gap, number, at, store, true, changed, where);
            if (gap.isAtTheEnd()) {
                cell.set(changed);
            }
        }
        waiting.touched(at, cell, found, changed == KEEP ? found : changed);
        return found;
    }

    /** Decides whether a weak CAS that could succeed does not. */
    public boolean failsSpuriously(AccessSite site) {
        boolean fails = execution.pick(List.of("success", "failure"), 1, false, execution.inContext(site)) == 1;
        if (fails) {
            waiting.disturb();
        }
        return fails;
    }

    public void fence(Mode mode, AccessSite site) {
        if (mode == Mode.VOLATILE) {
            arrive(Move.Kind.FULL_FENCE, site);
        }
        memory.fence(number, mode);
    }

    /** A hint to spin, yield or sleep. */
    public void pause(AccessSite site) {
        if (!execution.testsPatience && waiting.movesInRound() > 0 && waiting.wasInVain()) {
            arrive(Move.Kind.RESUME, site, waiting.locations());
        }
        waiting.newRound();
        memory.pause(number);
    }

    /** A monitor is a spin lock that acquires and releases, and that its holder may enter again. */
    public void enter(Object holder, AccessSite site) {
        Monitor monitor = execution.monitors.computeIfAbsent(holder, Monitor::new);
        if (!equals(monitor.get())) {
            while (update(monitor, Mode.ACQUIRE, Mode.OPAQUE, found -> found == null ? this : KEEP, site) != null) {
                pause(site);
            }
        }
        monitor.entries++;
    }

    public void exit(Object holder, AccessSite site) {
        Monitor monitor = Objects.requireNonNull(execution.monitors.get(holder));
        try {
            if (--monitor.entries == 0) {
                store(monitor, Mode.RELEASE, null, site);
            }
        } catch (Execution.Unwind atTheNextMove) {
            // The handler of a synchronized block covers its own exit, so it would try again for ever.
        }
    }

    public void freeze(Object constructed) {
        memory.freeze(number, constructed);
    }

    /** Puts an element in a concurrent collection, which happens before any access to that element. */
    public void place(Object collection, Object element) {
        execution.placings(collection).merge(element, memory.release(number), Clocks::join);
    }

    public void obtain(Object collection, @Nullable Object element) {
        memory.acquire(number, execution.placings(collection).getOrDefault(element, 0L));
    }

    /** Ends the search without a verdict. The caller throws the result. */
    public Error unknown(String access, AccessSite site) {
        return execution.giveUp(
                new NoVerdictException("the checker has no model of " + access + ", in " + site.place()));
    }

    private Location move(Move.Kind kind, Cell cell, AccessSite site) {
        if (waiting.movesInRound() >= LONGEST_ROUND) {
            pause(site);
        }
        Location at = execution.locations.of(cell.holder(), cell.key());
        arrive(kind, site, at);
        return at;
    }

    void arrive(Move.Kind kind, AccessSite site, Location... locations) {
        execution.arrive(new Move(number, kind, locations, site, ticket >= 0));
    }
}
