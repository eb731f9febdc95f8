package org.cmvbt.jepsen.internal.register;

import static java.util.Comparator.comparingInt;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmvbt.jepsen.internal.call.Allowance;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.SearchResult;
import org.cmvbt.jepsen.internal.register.OpenCalls.Move;
import org.jspecify.annotations.Nullable;

/**
 * Looks for an order of the calls on one register: Wing and Gong's depth-first search, with Lowe's cache.
 *
 * <p>The <i>front</i> is the first call to return among those not placed yet, and only a call that began by then can
 * be placed next. Any order that fits can be rearranged into one that keeps these rules, so no other is tried:
 *
 * <ol>
 *   <li>A read is placed as soon as it is open and the register has its value.
 *   <li>Of two calls that do the same, the one that returns first is placed first.
 *   <li>An optional call is placed only if the next call finds its value, or if it is the front.
 *   <li>A write is <i>fleeting</i> if only reads find its value, and all of them have begun. It is placed with them
 *       just before the next write, or else when the front needs it.
 *   <li>A value that no call can bring back stays until the last call that finds it has begun.
 * </ol>
 *
 * <p>An append finds any value. Where there is one, the last two rules are not used.
 */
final class LinearizationSearch {

    /** An upper estimate of a state's objects in the cache and on the path, without its arrays. */
    private static final int BYTES_A_STATE = 280;

    /**
     * What matters of an order so far, except for the time-outs that it has spent.
     *
     * @param placed the slots of the open calls that have their place; never changed
     * @param mustBeFound whether the last call was placed only for the sake of the next
     */
    private record State(int front, int value, BitSet placed, boolean mustBeFound) {}

    /**
     * A state on the path.
     *
     * @param ordered how many calls have their place
     * @param untried where null stands for leaving out a front that is optional
     */
    private record Frame(State state, BitSet spent, int ordered, Iterator<@Nullable Move> untried) {}

    private final OpenCalls schedule;
    private final boolean timeOutsRepeat;
    private final Map<State, List<long[]>> spentOnArrival = new HashMap<>();
    private final Deque<Frame> path = new ArrayDeque<>();
    private final List<ClientCall<RegisterAccess>> order = new ArrayList<>();
    private long steps;
    private long bytes;
    private long stuckAt = Long.MIN_VALUE;

    /**
     * Prepares one search.
     *
     * @param timeOutsRepeat lets a call of unknown outcome take effect any number of times. That is far quicker to
     *     search, and if there is no order even so, there is none.
     */
    LinearizationSearch(OpenCalls schedule, boolean timeOutsRepeat) {
        this.schedule = schedule;
        this.timeOutsRepeat = timeOutsRepeat;
    }

    SearchResult run(Allowance allowance, long mostSteps) {
        SearchResult result = explore(allowance, mostSteps);
        // The next search has the same memory to spend.
        spentOnArrival.clear();
        path.clear();
        return result;
    }

    private SearchResult explore(Allowance allowance, long mostSteps) {
        if (allowance.isLate()) {
            return SearchResult.OUT_OF_TIME;
        }
        for (int value : schedule.firstValues) {
            if (arrive(0, value, new BitSet(), false, new BitSet())) {
                return SearchResult.FITS;
            }
        }
        for (long turn = 1; !path.isEmpty(); turn++) {
            if (turn % 64 == 0 && allowance.isLate()) {
                return SearchResult.OUT_OF_TIME;
            }
            if (bytes > allowance.bytes()) {
                return SearchResult.OUT_OF_MEMORY;
            }
            if (++steps > mostSteps) {
                return SearchResult.OUT_OF_STEPS;
            }
            Frame frame = path.getFirst();
            order.subList(frame.ordered(), order.size()).clear();
            if (!frame.untried().hasNext()) {
                path.pop();
            } else if (place(frame.state(), frame.spent(), frame.untried().next())) {
                return SearchResult.FITS;
            }
        }
        return SearchResult.IMPOSSIBLE;
    }

    /** After {@code FITS}, returns the calls that take effect, in their order. */
    List<ClientCall<RegisterAccess>> order() {
        return order;
    }

    /** Returns the time of the latest return that stopped an order. What is wrong is likely to be just before it. */
    long stuckAt() {
        return stuckAt;
    }

    /** Returns whether the order is complete with this move. */
    private boolean place(State state, BitSet spent, @Nullable Move move) {
        Move front = schedule.seek(state.front());
        BitSet placed = (BitSet) state.placed().clone();
        if (move == null) {
            placed.set(front.slot);
            return arrive(state.front(), state.value(), placed, false, spent);
        }
        BitSet nowSpent = spent;
        if (move.end != ClientCall.NEVER || move.required) {
            placed.set(move.slot);
        } else if (!timeOutsRepeat) {
            nowSpent = (BitSet) spent.clone();
            nowSpent.set(move.slot);
        }
        if (move.finds == OpenCalls.ANY) {
            for (Move open : schedule.open()) {
                if (!placed.get(open.slot) && schedule.isFleeting(open, front.end)) {
                    placed.set(open.slot);
                    order.add(open.call);
                    placeReads(open.leaves, placed);
                }
            }
        }
        order.add(move.call);
        return arrive(
                state.front(), schedule.after(state.value(), move), placed, !move.required && move != front, nowSpent);
    }

    /** Places the reads that fit and moves the front on. Unless that completes the order, extends the path. */
    private boolean arrive(int from, int value, BitSet placed, boolean owed, BitSet spent) {
        boolean mustBeFound = owed;
        int front = from;
        for (int begun = -1; front < schedule.size(); front++) {
            Move first = schedule.seek(front);
            if (begun != schedule.begun()) {
                begun = schedule.begun();
                mustBeFound &= !placeReads(value, placed);
            }
            if (!placed.get(first.slot)) {
                stuckAt = Math.max(stuckAt, first.end);
                State state = new State(front, value, placed, mustBeFound);
                if (isNew(state, spent.toLongArray())) {
                    List<@Nullable Move> moves = moves(state, first, spent);
                    bytes += BYTES_A_STATE + 6L * moves.size() + (placed.size() + 2L * spent.size()) / Byte.SIZE;
                    path.push(new Frame(state, spent, order.size(), moves.iterator()));
                }
                return false;
            }
            placed.clear(first.slot);
        }
        return true;
    }

    /** Returns whether any read of the value was waiting. */
    private boolean placeReads(int value, BitSet placed) {
        boolean any = false;
        for (Move open : schedule.open()) {
            if (open.finds == value && open.leaves == value && !placed.get(open.slot)) {
                placed.set(open.slot);
                order.add(open.call);
                any = true;
            }
        }
        return any;
    }

    /** A state is not worth a second visit with fewer time-outs left to spend. */
    private boolean isNew(State state, long[] spent) {
        List<long[]> earlier = spentOnArrival.computeIfAbsent(state, unused -> new ArrayList<>(1));
        steps += earlier.size() / 16;
        for (long[] other : earlier) {
            if (isSubset(other, spent)) {
                return false;
            }
        }
        earlier.removeIf(other -> isSubset(spent, other));
        return earlier.add(spent);
    }

    private static boolean isSubset(long[] some, long[] all) {
        for (int i = some.length - 1; i >= 0; i--) {
            if (i >= all.length || (some[i] & ~all[i]) != 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns what may come next, the most promising first. */
    private List<@Nullable Move> moves(State state, Move front, BitSet spent) {
        List<Move> waiting = new ArrayList<>();
        for (Move open : schedule.open()) {
            if (!state.placed().get(open.slot)) {
                waiting.add(open);
            }
        }
        List<@Nullable Move> moves = new ArrayList<>();
        if (!front.required && !state.mustBeFound()) {
            moves.add(null);
        }
        if (!schedule.appends && mustStay(state.value(), front, waiting, spent)) {
            return moves;
        }
        waiting.sort(comparingInt(move -> move.rank));
        // To write the value that is there already is of use only to cover up a fleeting write.
        int needless =
                waiting.stream().anyMatch(move -> schedule.isFleeting(move, front.end)) ? OpenCalls.ANY : state.value();
        Set<Long> effects = new HashSet<>();
        for (Move move : waiting) {
            int leaves = schedule.after(state.value(), move);
            if (canFollow(state, move)
                    && (move.required || (leaves != needless && leaves != ValueNumbers.UNSEEN))
                    && (move == front || move.leaves == front.finds || !schedule.isFleeting(move, front.end))
                    && effects.add(move.effect())) {
                moves.add(move);
            }
        }
        moves.sort(comparingInt(move -> move == null ? -1 : move == front || move.leaves == front.finds ? 0 : 1));
        addTimeOuts(state, front, waiting, spent, needless, moves);
        return moves;
    }

    /** Adds the time-outs that lead to a value that an open call finds, at once or by way of other time-outs. */
    private void addTimeOuts(
            State state, Move front, List<Move> waiting, BitSet spent, int needless, List<@Nullable Move> moves) {
        IntSet known = new IntOpenHashSet();
        IntArrayList wanted = new IntArrayList();
        waiting.forEach(move -> wanted.add(move.finds));
        for (int i = 0; i < wanted.size(); i++) {
            int value = wanted.getInt(i);
            if (value == OpenCalls.ANY || value == needless || !known.add(value)) {
                continue;
            }
            for (List<Move> alike : schedule.timeOutsLeaving(value)) {
                Move move = firstUnspent(alike, spent);
                if (move != null && move.start <= front.end) {
                    wanted.add(move.finds);
                    if (canFollow(state, move)) {
                        moves.add(move);
                    }
                }
            }
        }
    }

    private static @Nullable Move firstUnspent(List<Move> alike, BitSet spent) {
        int firstSlot = alike.get(0).slot;
        int used = spent.nextClearBit(firstSlot) - firstSlot;
        return used < alike.size() ? alike.get(used) : null;
    }

    private static boolean canFollow(State state, Move move) {
        return move.finds == OpenCalls.ANY
                ? !state.mustBeFound()
                : move.finds == state.value() || move.finds == OpenCalls.ANY_START;
    }

    private boolean mustStay(int value, Move front, List<Move> waiting, BitSet spent) {
        Move finder = schedule.lastToFind(value);
        if (finder == null
                || finder.start <= front.end
                || schedule.lastStartLeaving(value) > front.end
                || waiting.stream().anyMatch(move -> move.leaves == value)
                || schedule.timeOutsLeaving(value).stream().anyMatch(alike -> firstUnspent(alike, spent) != null)) {
            return false;
        }
        stuckAt = Math.max(stuckAt, finder.end);
        return true;
    }
}
