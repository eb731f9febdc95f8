package org.cmvbt.jmm.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.memory.BenignRace;
import org.cmvbt.jmm.internal.memory.Location;
import org.cmvbt.jmm.internal.memory.Locations;
import org.cmvbt.jmm.internal.memory.Memory;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program. Each thread first runs up to its first move. From then on, the thread that arrives at a move or
 * at its end asks the chooser who is next, and hands over to that one.
 */
final class Execution implements CallTimer, Memory.Referee {
    /** Many times the moves of the longest call that waits for no one. */
    private static final int LONGEST_CALL = 10_000;

    /** A loop that gives up only after more idle rounds than this, while no other thread can move, counts as a deadlock. */
    private static final int MOST_REPRIEVES = 16;

    /** Unwinds the threads of an execution that ends early. */
    static final class Unwind extends Error {
        private static final long serialVersionUID = 1L;

        Unwind() {
            super(null, null, false, false);
        }
    }

    final Locations locations = new Locations();

    final Memory memory;
    final Schedule schedule = new Schedule();

    boolean testsPatience;

    // The outcome.
    @Nullable
    String finding;

    boolean endless;
    boolean redundant;
    int choices;
    int preemptions;
    int staleLoads;

    private final Carriers crew;
    private final Chooser chooser;
    private final @Nullable ExecutionStory story;
    private final Conflicts conflicts;
    private final Actor[] actors;
    private final @Nullable Move[] pending;
    private final List<Long> starts = new ArrayList<>();
    private final IdentityHashMap<Object, Map<Object, Long>> placings = new IdentityHashMap<>();

    private Program.@Nullable Instance instance;
    private @Nullable Move last;
    private @Nullable RuntimeException noVerdict;
    private int started = 1;
    private long time;
    private boolean over;

    Execution(Carriers crew, int threads, Chooser chooser, @Nullable ExecutionStory story) {
        this.crew = crew;
        this.chooser = chooser;
        this.story = story;
        memory = new Memory(threads, this);
        conflicts = new Conflicts(chooser::contested);
        pending = new Move[threads];
        actors = new Actor[threads];
        for (int thread = 0; thread < threads; thread++) {
            actors[thread] = new Actor(thread, this);
        }
    }

    /** Runs the program and its judge, on carrier 0. */
    void run(Program program) {
        testsPatience = program.testsPatience();
        crew.cast(this::play, new Locks(this));
        attempt("The preparation", () -> instance = program.prepare(this));
        if (!over) {
            play(0);
            crew.await(0);
        }
        if (!over) {
            attempt("The judge", requireNonNull(instance)::judge);
        }
        if (noVerdict != null) {
            throw noVerdict;
        }
    }

    private void play(int thread) {
        crew.carrier(thread).actor = actors[thread];
        attempt(ExecutionStory.name(thread), () -> requireNonNull(instance).run(thread));
        crew.carrier(thread).actor = null;
        pending[thread] = null;
        if (story != null && !over) {
            story.ended(thread);
        }
        crew.pass(next(thread));
    }

    private void attempt(String who, Runnable code) {
        try {
            code.run();
        } catch (Unwind alreadyOver) {
            // The reason has been noted.
        } catch (NoVerdictException | LinkageError | OutOfMemoryError e) {
            stop(e instanceof NoVerdictException known ? known : new NoVerdictException(e.toString()));
        } catch (RuntimeException | Error thrown) {
            stop(ExecutionStory.ofThrown(who, thrown));
        }
    }

    /** Returns once it is this move's turn. */
    void arrive(Move move) {
        Actor actor = actors[move.thread];
        if (++actor.movesInCall > LONGEST_CALL) {
            endless = true;
            if (testsPatience && mayWait(actor)) {
                redundant = true;
                stop();
            }
            throw fail(ExecutionStory.ofEndlessCall(actor));
        }
        pending[move.thread] = move;
        conflicts.expect(move);
        int next = next(move.thread);
        if (next != move.thread) {
            if (story != null && last != null && !over) {
                story.stopped(actor, move, inContext(move.site));
            }
            crew.pass(next);
            crew.await(move.thread);
        }
        if (over) {
            throw new Unwind();
        }
        if (move.begins) {
            starts.set(actor.ticket, ++time);
            actor.ticket = -1;
            memory.beginCall(actor.number);
        }
        if (story != null) {
            story.moved(actor);
        }
        last = move;
        move.choice = choices - 1;
        chooser.made(move);
        conflicts.add(move, pending);
    }

    /** The carrier to hand over to. Once all is over, that is each thread that has yet to unwind, and then carrier 0. */
    private int next(int thread) {
        if (!over && started < actors.length) {
            return started++;
        }
        try {
            int chosen = over ? Chooser.NO_ONE : choose(thread);
            if (chosen != Chooser.NO_ONE) {
                return chosen;
            }
        } catch (NoVerdictException e) {
            stop(e);
        }
        int unwinding = pending.length - 1;
        while (unwinding > 0 && pending[unwinding] == null) {
            unwinding--;
        }
        return unwinding;
    }

    private int choose(int thread) {
        int unfinished = 0;
        int enabled = 0;
        int obstructed = 0;
        for (Move move : pending) {
            if (move != null) {
                unfinished |= 1 << move.thread;
                enabled |= isEnabled(move) ? 1 << move.thread : 0;
                obstructed |=
                        last != null && move.thread != thread && conflicts.obstructs(last, move) ? 1 << move.thread : 0;
            }
        }
        enabled = enabled != 0 ? enabled : reprieve();
        if (enabled == 0) {
            if (unfinished != 0) {
                stop(ExecutionStory.ofDeadlock(actors, pending));
            }
            return Chooser.NO_ONE;
        }
        Move own = pending[thread];
        boolean goesOn = last != null && (enabled & 1 << thread) != 0;
        boolean preempts = goesOn && requireNonNull(own).kind != Move.Kind.RESUME;
        int running = goesOn ? thread : Integer.numberOfTrailingZeros(enabled);
        int chosen = chooser.thread(choices, enabled, running, preempts, obstructed);
        if (chosen == Chooser.NO_ONE) {
            redundant = true;
            stop();
        } else if (chosen != running) {
            schedule.put(choices, chosen);
            preemptions += preempts ? 1 : 0;
        }
        choices++;
        return chosen;
    }

    /** A loop may count its rounds and give up. So before it is a deadlock, a thread that only pauses gets some more. */
    private int reprieve() {
        for (Actor actor : actors) {
            if (pending[actor.number] != null && actor.blockage == null && actor.reprieves++ < MOST_REPRIEVES) {
                return 1 << actor.number;
            }
        }
        return 0;
    }

    /**
     * A thread that has no one to wait for, or must not wait, is left to spin until its call counts as endless. One that is
     * blocked and must not wait goes on, to report that.
     */
    private boolean isEnabled(Move move) {
        Actor actor = actors[move.thread];
        if (move.kind != Move.Kind.RESUME) {
            return true;
        } else if (actor.blockage == null) {
            return !mayWait(actor) || actor.waiting.hasAnyChanged();
        }
        boolean hasCompany = Stream.of(pending).filter(Objects::nonNull).count() > 1;
        return actor.blockage.isOver().getAsBoolean() || (hasCompany && !mayWait(actor));
    }

    private boolean mayWait(Actor actor) {
        for (Actor other : actors) {
            boolean writes = other.role == Role.WRITER || other.role == Role.PATIENT_WRITER;
            if (other != actor && (writes || actor.role == Role.PATIENT_WRITER) && pending[other.number] != null) {
                return actor.role != Role.READER;
            }
        }
        return false;
    }

    boolean isOver() {
        return over;
    }

    /** Null for a thread that is not one of the program's. */
    @Nullable
    Actor actorOn(Thread thread) {
        return Stream.of(actors)
                .filter(actor -> crew.carrier(actor.number).equals(thread))
                .findAny()
                .orElse(null);
    }

    void plainStore(Location location) {
        if (last != null) {
            conflicts.plainStore(last, location);
        }
    }

    /** For each element of a concurrent collection, what came before it was put there. */
    Map<Object, Long> placings(Object collection) {
        return placings.computeIfAbsent(collection, first -> new HashMap<>());
    }

    /** In a story, a site comes with its callers. */
    AccessSite inContext(AccessSite site) {
        return story == null ? site : ExecutionStory.withCallers(site);
    }

    @Override
    public int pick(List<@Nullable Object> values, int free, boolean stores, AccessSite site) {
        int picked = chooseValue(values.size(), free);
        if (picked != 0 && story != null) {
            story.wasStale(stores ? "overwrites" : "sees", values.get(picked), values.get(0), site);
        }
        return picked;
    }

    /** Another choice that the model leaves open. The story tells of any option but the first. */
    int decide(int options, int free, IntFunction<String> told, AccessSite site) {
        int picked = chooseValue(options, free);
        if (picked != 0 && story != null) {
            story.happened(told.apply(picked), inContext(site));
        }
        return picked;
    }

    private int chooseValue(int options, int free) {
        if (testsPatience) {
            // There would be a choice in each of thousands of rounds.
            return 0;
        }
        int picked;
        try {
            picked = chooser.value(choices, options, free);
        } catch (NoVerdictException e) {
            throw giveUp(e);
        }
        if (picked != 0) {
            schedule.put(choices, picked);
            staleLoads += (free & 1 << picked) != 0 ? 0 : 1;
        }
        choices++;
        return picked;
    }

    @Override
    public void race(Memory.Access earlier, Memory.Access later) {
        throw fail(ExecutionStory.ofRace(earlier, later));
    }

    Error fail(String found) {
        stop(found);
        return new Unwind();
    }

    Error giveUp(NoVerdictException reason) {
        stop(reason);
        return new Unwind();
    }

    private void stop(NoVerdictException reason) {
        noVerdict = over ? noVerdict : reason;
        stop();
    }

    private void stop(String found) {
        finding = over ? finding : found;
        stop();
    }

    private void stop() {
        over = true;
        for (Actor actor : actors) {
            crew.carrier(actor.number).actor = null;
        }
    }

    @Override
    public void enter(Object call, Role role) {
        Actor actor = Actor.current();
        if (actor != null) {
            actor.call = call;
            actor.role = role;
            actor.movesInCall = 0;
            actor.reprieves = 0;
            actor.waiting.newRound(false);
        }
    }

    void tell(Supplier<String> deed) {
        if (story != null && !over) {
            story.did(deed.get());
        }
    }

    @Override
    public long begin() {
        Actor actor = Actor.current();
        starts.add(actor == null ? ++time : NOT_YET);
        if (actor != null) {
            actor.ticket = starts.size() - 1;
        }
        return starts.size() - 1L;
    }

    @Override
    public long startOf(long ticket) {
        return starts.get((int) ticket);
    }

    @Override
    public long end() {
        Actor actor = Actor.current();
        if (actor != null && actor.ticket >= 0) {
            // A call that has touched nothing shared still takes place at some time.
            actor.arrive(Move.Kind.LOAD, new AccessSite("nothing", "", BenignRace.FORBIDDEN));
        }
        if (actor != null && last != null) {
            conflicts.ends(last);
            memory.endCall(actor.number);
        }
        return ++time;
    }
}
