package org.cmvbt.jmm.internal.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.schedule.Actor;
import org.cmvbt.jmm.internal.schedule.Locks;
import org.jspecify.annotations.Nullable;

/** What rewritten code calls. The last argument is the number under which the instruction was registered. */
public final class Hooks {
    private record Entry(
            AccessSite site,
            HeapCells.@Nullable FieldRef field,
            @Nullable Substitute substitute,
            @Nullable ForeignCall foreign,
            @Nullable LockCall locking) {}

    private static volatile Entry[] entries = new Entry[1024];
    private static int registered;

    private Hooks() {}

    static int register(AccessSite site, HeapCells.@Nullable FieldRef field, @Nullable Substitute substitute) {
        return register(new Entry(site, field, substitute, null, null));
    }

    static int register(AccessSite site, ForeignCall call) {
        return register(new Entry(site, null, null, call, null));
    }

    static int register(AccessSite site, LockCall call) {
        return register(new Entry(site, null, null, null, call));
    }

    private static synchronized int register(Entry entry) {
        Entry[] all = registered < entries.length ? entries : Arrays.copyOf(entries, 2 * registered);
        all[registered] = entry;
        entries = all;
        return registered++;
    }

    // These come before a plain access, which then runs as it is, and throws if it must.

    public static void readField(@Nullable Object holder, int number) {
        Actor actor = Actor.current();
        if (actor != null && holder != null) {
            Entry entry = entries[number];
            actor.read(holder, requireNonNull(entry.field()).key, entry.site());
        }
    }

    public static void writeField(@Nullable Object holder, int number) {
        Actor actor = Actor.current();
        if (actor != null && holder != null) {
            Entry entry = entries[number];
            HeapCells.OfField cell = new HeapCells.OfField(holder, requireNonNull(entry.field()));
            actor.write(holder, cell.key(), cell.get(), entry.site());
        }
    }

    public static void readElement(@Nullable Object array, int index, int number) {
        Actor actor = Actor.current();
        if (actor != null && array != null) {
            actor.read(array, index, entries[number].site());
        }
    }

    public static void writeElement(@Nullable Object array, int index, int number) {
        Actor actor = Actor.current();
        if (actor != null && array != null) {
            actor.write(array, index, new HeapCells.OfElement(array, index).get(), entries[number].site());
        }
    }

    // These take the place of the two instructions. Outside an execution there is just one thread.

    public static void enterMonitor(Object monitor, int number) {
        Locks locks = Locks.current();
        if (locks != null) {
            locks.monitorOf(requireNonNull(monitor)).enter(entries[number].site());
        }
    }

    public static void exitMonitor(Object monitor, int number) {
        Locks locks = Locks.current();
        if (locks != null) {
            locks.monitorOf(monitor).exit(entries[number].site());
        }
    }

    public static boolean hasLocks() {
        return Locks.current() != null;
    }

    /** Takes the place of a call, throughout an execution. */
    public static @Nullable Object lock(@Nullable Object[] operands, int number) {
        Entry entry = entries[number];
        return requireNonNull(entry.locking()).perform(requireNonNull(Locks.current()), operands, entry.site());
    }

    /** Comes before a call that may leave the rewritten code. */
    public static void leave(@Nullable Object[] operands, int number) {
        Actor actor = Actor.calling();
        if (actor != null) {
            Entry entry = entries[number];
            requireNonNull(entry.foreign()).check(actor, operands, entry.site());
        }
    }

    /** The same, for a call that keeps a function. */
    public static void leaveFunction(@Nullable Object[] operands, int number) {
        leave(operands, number);
        Entry entry = entries[number];
        requireNonNull(entry.foreign()).checkFunctions(operands, entry.site());
    }

    /** Comes before a method returns an object that need not be a rewritten one. */
    public static void result(@Nullable Object result, int number) {
        Actor actor = Actor.calling();
        if (actor != null && result != null) {
            ForeignCall.checkResult(actor, result, entries[number].site());
        }
    }

    /** Comes before an instruction that the checker has no model of. */
    public static void unknown(int number) {
        Actor actor = Actor.current();
        if (actor != null) {
            throw actor.unknown(entries[number].site().variable(), entries[number].site());
        }
    }

    /** Comes before a jump back, which counts as an access so that a loop which makes none is found to be endless too. */
    public static void loop() {
        Actor.current();
    }

    /** Comes at the end of a constructor that has set final fields. */
    public static void freeze(Object constructed) {
        Actor actor = Actor.current();
        if (actor != null) {
            actor.freeze(constructed);
        }
    }

    public static boolean isRacing() {
        return Actor.current() != null;
    }

    /** Takes the place of an instruction, during the race. */
    public static @Nullable Object substitute(@Nullable Object[] operands, int number) {
        Entry entry = entries[number];
        return requireNonNull(entry.substitute()).perform(requireNonNull(Actor.current()), operands, entry.site());
    }
}
