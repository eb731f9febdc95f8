package org.cmvbt.jepsen.internal.register;

import static java.util.Comparator.comparingLong;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.jspecify.annotations.Nullable;

/**
 * The calls that a {@link LinearizationSearch} has to order, with a cursor that knows which of them are open at each return.
 *
 * <p>Calls that are open together have different
 * <i>slots</i>, so a set of open calls takes a few bits however long the history is.
 */
final class OpenCalls {
    /** What a write finds. */
    static final int ANY = -1;

    /** What an append finds. What it leaves is then only a number for its suffix. */
    static final int ANY_START = -2;

    /** A call as the search sees it. One that is not required may be left out. */
    static final class Move {
        final ClientCall<RegisterAccess> call;
        final int finds;
        final int leaves;
        final long start;
        final long end;
        final boolean required;

        /** Its place in the order of the returns. */
        int rank;

        /** Time-outs stay open for ever, and have slots of their own, in which those that are alike are neighbours. */
        int slot;

        Move(ClientCall<RegisterAccess> call, int finds, int leaves, long end, boolean required) {
            this.call = call;
            this.finds = finds;
            this.leaves = leaves;
            this.start = call.start();
            this.end = end;
            this.required = required;
        }

        /** Returns a number that is the same for calls that are alike in all but their times. */
        long effect() {
            return ((long) finds << Integer.SIZE) + 2L * leaves + (required ? 1 : 0);
        }
    }

    /** What the register may hold before the first call. */
    final IntList firstValues = new IntArrayList();

    /** With appends any value may lead to any other, so the rules that rest on who leaves a value do not hold. */
    final boolean appends;

    private final ValueNumbers values;
    private final Map<@Nullable Object, Integer> suffixes = new HashMap<>();
    private final List<Move> byEnd = new ArrayList<>();
    private final List<Move> byStart;
    private final Map<Integer, List<List<Move>>> timeOuts = new HashMap<>();
    private final @Nullable Move[] lastToFind;
    private final long[] lastStartLeaving;
    private final BitSet foundByCas = new BitSet();

    private final List<Move> open = new ArrayList<>();
    private int returned;
    private int begun;

    /**
     * Arranges the calls.
     *
     * @param optional writes and compare-and-sets that may be left out
     * @param mayBeFirst tells the values that were written before any of these calls began
     */
    OpenCalls(
            List<ClientCall<RegisterAccess>> required,
            List<ClientCall<RegisterAccess>> optional,
            boolean appends,
            Predicate<@Nullable Object> mayBeFirst) {
        this.appends = appends;
        values = new ValueNumbers(appends);
        firstValues.add(ValueNumbers.ABSENT);
        for (List<ClientCall<RegisterAccess>> calls : List.of(required, optional)) {
            for (ClientCall<RegisterAccess> call : calls) {
                if (call.action().reads()) {
                    int known = values.count();
                    values.learn(call.action().found());
                    if (values.count() > known && mayBeFirst.test(call.action().found())) {
                        IntStream.range(known, values.count()).forEach(firstValues::add);
                    }
                }
            }
        }
        lastToFind = new Move[values.count()];
        lastStartLeaving = new long[values.count()];
        Arrays.fill(lastStartLeaving, Long.MIN_VALUE);
        required.forEach(call -> byEnd.add(move(call, true)));
        // Descending, so that a compare-and-set is tried before a write, which can be spent in more places.
        Map<Long, List<Move>> alike = new TreeMap<>((a, b) -> Long.compare(b, a));
        for (ClientCall<RegisterAccess> call : optional) {
            Move move = move(call, false);
            if (move.finds == ANY_START || (move.leaves != ValueNumbers.UNSEEN && move.leaves != move.finds)) {
                (move.end == ClientCall.NEVER
                                ? alike.computeIfAbsent(move.effect(), unused -> new ArrayList<>())
                                : byEnd)
                        .add(move);
            }
        }
        int slot = 0;
        for (List<Move> moves : alike.values()) {
            moves.sort(comparingLong(move -> move.start));
            for (Move move : moves) {
                move.slot = slot++;
            }
            timeOuts.computeIfAbsent(moves.get(0).leaves, unused -> new ArrayList<>())
                    .add(moves);
        }
        byEnd.sort(comparingLong(move -> move.end));
        byStart = new ArrayList<>(byEnd);
        byStart.sort(comparingLong(move -> move.start));
        giveSlots();
    }

    private Move move(ClientCall<RegisterAccess> call, boolean required) {
        RegisterAccess access = call.action();
        long end = appends ? Math.min(call.deadline(), ClientCall.NEVER - 1) : call.deadline();
        if (access.kind() == RegisterAccess.Kind.APPEND) {
            return new Move(
                    call, ANY_START, suffixes.computeIfAbsent(access.left(), unused -> suffixes.size()), end, required);
        }
        int finds = access.reads() ? values.numberOf(access.found()) : ANY;
        Move move = new Move(call, finds, values.numberOf(access.left()), end, required);
        if (move.leaves != finds) {
            lastStartLeaving[move.leaves] = Math.max(lastStartLeaving[move.leaves], move.start);
            if (finds != ANY) {
                foundByCas.set(finds);
            }
        }
        if (required && finds != ANY) {
            Move last = lastToFind[finds];
            lastToFind[finds] = last == null || last.start < move.start ? move : last;
        }
        return move;
    }

    private void giveSlots() {
        BitSet taken = new BitSet();
        int next = 0;
        for (int rank = 0; rank < size(); rank++) {
            Move returning = byEnd.get(rank);
            for (; next < size() && byStart.get(next).start <= returning.end; next++) {
                byStart.get(next).slot = taken.nextClearBit(0);
                taken.set(byStart.get(next).slot);
            }
            returning.rank = rank;
            taken.clear(returning.slot);
        }
    }

    /** Returns what the register holds after a call that finds it with a value. */
    int after(int value, Move move) {
        return move.finds == ANY_START ? values.after(value, move.call.action().left()) : move.leaves;
    }

    /** Returns the number of returns. */
    int size() {
        return byEnd.size();
    }

    /** Moves the cursor to just before a return, and returns that call. */
    Move seek(int rank) {
        Move front = byEnd.get(rank);
        if (rank == returned && begun > 0) {
            return front;
        }
        while (returned > rank) {
            open.add(byEnd.get(--returned));
        }
        returned = rank;
        while (begun < size() && byStart.get(begun).start <= front.end) {
            open.add(byStart.get(begun++));
        }
        while (byStart.get(begun - 1).start > front.end) {
            begun--;
        }
        open.removeIf(move -> move.rank < rank || move.start > front.end);
        return front;
    }

    /** Returns the calls that have begun and not returned at the cursor, other than time-outs. */
    List<Move> open() {
        return open;
    }

    /** Returns how many calls have begun at the cursor. */
    int begun() {
        return begun;
    }

    boolean hasTimeOuts() {
        return !timeOuts.isEmpty();
    }

    /** Returns the time-outs that leave a value, in lists of those that are alike, each by start. */
    List<List<Move>> timeOutsLeaving(int value) {
        return timeOuts.getOrDefault(value, List.of());
    }

    /** Returns the last to begin of the required calls that find a value. */
    @Nullable
    Move lastToFind(int value) {
        return lastToFind[value];
    }

    /** Returns whether a call is a required write whose value only reads find, all of which have begun by a time. */
    boolean isFleeting(Move move, long time) {
        if (appends || !move.required || move.finds != ANY) {
            return false;
        }
        Move finder = lastToFind[move.leaves];
        return !foundByCas.get(move.leaves) && (finder == null || finder.start <= time);
    }

    /** Returns the last start of a call that can change the register to a value. */
    long lastStartLeaving(int value) {
        return lastStartLeaving[value];
    }
}
