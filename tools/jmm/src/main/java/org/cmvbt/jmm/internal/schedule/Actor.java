package org.cmvbt.jmm.internal.schedule;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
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

    /** A call that has made so many moves without a pause may be in a loop that has none. */
    private static final int LONGEST_ROUND = 400;

    /** Tells when a thread can go on, and for a story what it waits for. */
    record Blockage(BooleanSupplier isOver, Supplier<String> awaited) {}

    public final int number;

    /** For each view or iterator that this thread has taken of a plain collection, that collection. */
    public final IdentityHashMap<Object, Object> viewed = new IdentityHashMap<>();

    final Waiting waiting = new Waiting();
    final Permit permit = new Permit();
    Object call = "its code";
    Role role = Role.WRITER;
    int movesInCall;
    int plainStores;

    /** How often its call has gone on from a pause although nothing had changed, since no other thread could. */
    int reprieves;

    /** Null unless it waits for a lock, a signal or its permit. */
    @Nullable
    Blockage blockage;

    /** Of the timed call that its next move begins, or -1. */
    int ticket = -1;

    /** Where it has woken for no reason. It does so once in each place, or a loop that waits would never end. */
    private final List<AccessSite> wokenAt = new ArrayList<>();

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

    /** The same, for a hook that stands for no access. */
    public static @Nullable Actor calling() {
        return Thread.currentThread() instanceof Carriers.Carrier carrier ? carrier.actor : null;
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
        plainStores++;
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
        if (load == Mode.PLAIN) {
            return updatePlainly(at, cell, change, site);
        }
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

    /** Nothing comes between its two halves, but each races as any plain access does. */
    private @Nullable Object updatePlainly(
            Location at, Cell cell, UnaryOperator<@Nullable Object> change, AccessSite site) {
        if (site.race() == BenignRace.FORBIDDEN) {
            read(cell.holder(), cell.key(), site);
        }
        Object found = cell.get();
        Object changed = change.apply(found);
        if (changed != KEEP) {
            store(cell, Mode.PLAIN, changed, site);
        }
        waiting.touched(at, cell, found, cell.get());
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

    public void fenceStores() {
        memory.fenceStores(number, execution.locations);
    }

    /** A hint to spin, yield or sleep. */
    public void pause(AccessSite site) {
        endRound(site, false);
    }

    private void endRound(AccessSite site, boolean isCut) {
        if (!execution.testsPatience && waiting.movesInRound() > 0 && waiting.wasInVain(isCut)) {
            arrive(Move.Kind.RESUME, site, waiting.locations());
        }
        waiting.newRound(isCut);
        memory.pause(number);
    }

    /** Says what this thread has just done, in case a story is being told. */
    public void tell(Supplier<String> deed) {
        execution.tell(deed);
    }

    public boolean isReader() {
        return role == CallTimer.Role.READER;
    }

    /** Waits for something that only a move on the given cell can bring about. */
    void block(Cell cell, Blockage until, AccessSite site) {
        blockage = until;
        arrive(Move.Kind.RESUME, site, locationOf(cell));
        if (!until.isOver().getAsBoolean()) {
            throw execution.fail(ExecutionStory.ofForbiddenWait(this, execution.inContext(site)));
        }
        blockage = null;
        memory.pause(number);
    }

    /** Decides whether a wait ends for no reason, as Java allows. That counts as a stale load. */
    boolean wakesSpuriously(AccessSite site) {
        if (wokenAt.contains(site) || execution.decide(2, 1, picked -> "wakes for no reason", site) == 0) {
            return false;
        }
        wokenAt.add(site);
        waiting.disturb();
        return true;
    }

    /** An update of a lock or a permit. It has its place among the volatile accesses, but gives no edge by itself. */
    @Nullable
    Object synchronize(Cell cell, UnaryOperator<@Nullable Object> change, AccessSite site) {
        Object found = update(cell, Mode.OPAQUE, Mode.OPAQUE, change, site);
        memory.acquire(number, 0);
        return found;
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
        return execution.giveUp(noModelOf(access, site));
    }

    public static NoVerdictException noModelOf(String access, AccessSite site) {
        return new NoVerdictException("the checker has no model of " + access + ", in " + site.place());
    }

    private Location move(Move.Kind kind, Cell cell, AccessSite site) {
        if (waiting.movesInRound() >= LONGEST_ROUND) {
            endRound(site, true);
        }
        Location at = locationOf(cell);
        arrive(kind, site, at);
        return at;
    }

    Location locationOf(Cell cell) {
        return execution.locations.of(cell.holder(), cell.key());
    }

    void arrive(Move.Kind kind, AccessSite site, Location... locations) {
        execution.arrive(new Move(number, kind, locations, site, ticket >= 0));
    }
}
