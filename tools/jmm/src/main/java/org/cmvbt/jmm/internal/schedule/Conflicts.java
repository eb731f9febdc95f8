package org.cmvbt.jmm.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.cmvbt.jmm.internal.memory.Clocks;
import org.cmvbt.jmm.internal.memory.Location;
import org.jspecify.annotations.Nullable;

/**
 * Finds the moves of an execution whose order matters. One move <em>obstructs</em> another if running the other first
 * could lose a behaviour. That is so if they touch one location and either stores, or if either is a full fence, or if
 * the one ends a call and the other begins one.
 *
 * <p>Two cases are one-sided. Ending a call before another begins only binds the judge more tightly. And a racy load
 * may see the old value after a store as well as before it.
 */
final class Conflicts {
    /** The last store to a location, and each thread's last load since. */
    private static final class Users {
        @Nullable
        Move store;

        /** The last move that changed it in any mode. */
        @Nullable
        Move change;

        final @Nullable Move[] loads = new Move[Clocks.MOST_THREADS];
    }

    private @Nullable Users[] byLocation = new Users[256];
    private final List<Move> moves = new ArrayList<>();
    private final @Nullable Move[] lastBeginning = new Move[Clocks.MOST_THREADS];
    private final long[] after = new long[Clocks.MOST_THREADS];
    private final IntConsumer contested;
    private @Nullable Move lastEnding;

    /** The listener hears of each choice at which a move was made that a later one obstructs. */
    Conflicts(IntConsumer contested) {
        this.contested = contested;
    }

    /** A move is being made, while the given ones wait for their turn. */
    void add(Move move, @Nullable Move[] pending) {
        long before = Clocks.tick(after[move.thread], move.thread);
        move.after = before;
        for (Location location : move.locations) {
            Users users = usersOf(location);
            if (move.kind != Move.Kind.RACY_LOAD) {
                follow(users.store, move, before);
            }
            if (move.kind == Move.Kind.STORE) {
                for (int thread = 0; thread < users.loads.length; thread++) {
                    follow(users.loads[thread], move, before);
                    users.loads[thread] = null;
                }
                users.store = move;
                users.change = move;
            } else {
                users.loads[move.thread] = move;
            }
        }
        if (move.kind == Move.Kind.FULL_FENCE) {
            moves.forEach(earlier -> contest(earlier, before));
        }
        for (Move waiting : pending) {
            // Such a move may never be made, or only once the conflict no longer shows.
            boolean mayBlock = waiting != null && waiting.kind == Move.Kind.RESUME && obstructs(move, waiting);
            if (mayBlock || move.kind == Move.Kind.FULL_FENCE) {
                contested.accept(move.choice);
            }
        }
        if (move.begins) {
            lastBeginning[move.thread] = move;
        }
        after[move.thread] = move.after;
        moves.add(move);
    }

    /** The move in progress makes a plain store, which a racy load could have seen. */
    void plainStore(Move move, Location location) {
        Users users = location.number < byLocation.length ? byLocation[location.number] : null;
        if (users != null) {
            users.change = move;
            for (Move load : users.loads) {
                contest(load, move.after);
            }
        }
    }

    /** The move in progress ends a timed call. */
    void ends(Move move) {
        lastEnding = move;
        for (Move beginning : lastBeginning) {
            contest(beginning, move.after);
        }
    }

    /** Must be called for a move that has to wait, so that {@link #obstructs} knows what happens to its locations. */
    void expect(Move pending) {
        for (Location location : pending.locations) {
            usersOf(location);
        }
    }

    /** Whether the last move obstructs one that is yet to be made. */
    boolean obstructs(Move last, Move pending) {
        if (last.kind == Move.Kind.FULL_FENCE || pending.kind == Move.Kind.FULL_FENCE) {
            return true;
        }
        for (Location location : pending.locations) {
            Users users = usersOf(location);
            if (users.change == last || (pending.kind == Move.Kind.STORE && users.loads[last.thread] == last)) {
                return true;
            }
        }
        return pending.begins && lastEnding == last;
    }

    private void follow(@Nullable Move earlier, Move move, long before) {
        if (earlier != null) {
            contest(earlier, before);
            move.after = Clocks.join(move.after, earlier.after);
        }
    }

    /** If other moves force the two into their order anyway, it is those that have to be turned round. */
    private void contest(@Nullable Move earlier, long before) {
        if (earlier != null && !Clocks.covers(before, Clocks.only(earlier.after, earlier.thread))) {
            contested.accept(earlier.choice);
        }
    }

    private Users usersOf(Location location) {
        if (location.number >= byLocation.length) {
            byLocation = Arrays.copyOf(byLocation, 2 * location.number);
        }
        Users users = byLocation[location.number];
        if (users == null) {
            users = new Users();
            byLocation[location.number] = users;
        }
        return users;
    }
}
