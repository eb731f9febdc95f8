package org.cmvbt.jmm.internal.schedule;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.memory.Clocks;
import org.cmvbt.jmm.internal.memory.Memory.Access;
import org.cmvbt.jmm.internal.memory.Mode;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Tells an execution in words: which calls ran, what they did, where the threads switched, and which loads saw old values. */
public final class ExecutionStory {
    /** The name of the class loader whose frames are worth showing. */
    public static final String LOADER = "rewritten";

    /** How the names of the methods begin that rewriting adds. */
    public static final String BRIDGE = "bridge$";

    private static final int FRAMES = 3;
    private static final int MOST_LINES = 60;

    private final List<String> lines = new ArrayList<>();
    private final boolean[] interrupted = new boolean[Clocks.MOST_THREADS];

    /** The index of the last line that lists what a thread has done. */
    private int deeds = -1;

    ExecutionStory() {}

    /** Threads are called A, B, C and D. */
    public static String name(int thread) {
        return "ABCD".substring(thread, thread + 1);
    }

    void moved(Actor actor) {
        if (actor.movesInCall == 1 || interrupted[actor.number]) {
            lines.add(name(actor.number) + (actor.movesInCall == 1 ? " begins " : " goes on with ") + actor.call + ".");
        }
        interrupted[actor.number] = false;
    }

    void stopped(Actor actor, Move next, AccessSite site) {
        interrupted[next.thread] = true;
        String where = switch (next.kind) {
            case RESUME -> " " + waitOf(actor);
            case FULL_FENCE -> " is preempted before a fence";
            case STORE -> " is preempted before it writes " + site.variable();
            case LOAD, RACY_LOAD -> " is preempted before it reads " + site.variable();
        };
        lines.add(name(next.thread) + where + ", in " + site.place() + ".");
    }

    void ended(int thread) {
        if (!lines.isEmpty()) {
            lines.add(name(thread) + " ends.");
        }
    }

    void did(String deed) {
        if (deeds >= 0 && deeds == lines.size() - 1) {
            lines.set(deeds, lines.get(deeds).replaceFirst("\\.$", ", ") + deed + ".");
        } else {
            deeds = lines.size();
            lines.add("  It " + deed + ".");
        }
    }

    void wasStale(String verb, @Nullable Object seen, @Nullable Object newest, AccessSite site) {
        lines.add("  It %s %s in %s, where the newest value is %s, in %s."
                .formatted(verb, shown(seen), site.variable(), shown(newest), site.place()));
    }

    void happened(String what, AccessSite site) {
        lines.add("  It " + what + ", in " + site.place() + ".");
    }

    List<String> lines() {
        return lines.size() <= MOST_LINES
                ? List.copyOf(lines)
                : Stream.concat(lines.stream().limit(MOST_LINES), Stream.of("And so on."))
                        .toList();
    }

    private static String shown(@Nullable Object value) {
        if (value == null || value instanceof Number || value instanceof Boolean || value instanceof String) {
            return Long.valueOf(Long.MAX_VALUE).equals(value) ? "Long.MAX_VALUE" : String.valueOf(value);
        }
        return value instanceof Map<?, ?> map
                ? map.toString()
                : "some " + value.getClass().getSimpleName();
    }

    static AccessSite withCallers(AccessSite site) {
        return new AccessSite(site.variable(), frames(new Throwable()), site.race());
    }

    private static String frames(Throwable trace) {
        return Stream.of(trace.getStackTrace())
                .filter(frame -> LOADER.equals(frame.getClassLoaderName())
                        && !frame.getMethodName().startsWith(BRIDGE))
                .limit(FRAMES)
                .map(frame -> "%s (%s:%d)".formatted(frame.getMethodName(), frame.getFileName(), frame.getLineNumber()))
                .collect(joining(" < "));
    }

    static String ofRace(Access earlier, Access later) {
        return "data race: nothing orders these two accesses to " + later.site().variable() + ".\n  " + told(earlier)
                + "\n  " + told(later);
    }

    private static String told(Access access) {
        // The mode of an atomic load is not kept.
        String mode = access.stores() || access.mode() == Mode.PLAIN ? Words.nameOf(access.mode()) : "atomic";
        return "%s's %s %s, in %s"
                .formatted(
                        name(access.thread()),
                        mode,
                        access.stores() ? "store" : "load",
                        access.site().place());
    }

    static String ofThrown(String who, Throwable thrown) {
        if (thrown instanceof AssertionError) {
            return String.valueOf(thrown.getMessage());
        }
        String frames = frames(thrown);
        return "exception: " + who + " throws " + thrown + (frames.isEmpty() ? "" : "\n  in " + frames);
    }

    private static String waitOf(Actor actor) {
        return actor.blockage == null
                ? "pauses"
                : "waits for " + actor.blockage.awaited().get();
    }

    static String ofDeadlock(Actor[] actors, @Nullable Move[] pending) {
        return Stream.of(pending)
                .filter(Objects::nonNull)
                .map(move ->
                        "\n  %s %s, in %s".formatted(name(move.thread), waitOf(actors[move.thread]), move.site.place()))
                .collect(joining("", "deadlock: each thread that has not ended waits.", ""));
    }

    static String ofForbiddenWait(Actor actor, AccessSite site) {
        return "%s: %s's %s %s, in %s."
                .formatted(
                        actor.role == CallTimer.Role.READER ? "a reader waits" : "a writer waits for a reader",
                        name(actor.number),
                        actor.call,
                        waitOf(actor),
                        site.place());
    }

    static String ofEndlessCall(Actor actor) {
        return actor.role == CallTimer.Role.READER
                ? "a reader waits: %s's %s does not return while the others stand still."
                        .formatted(name(actor.number), actor.call)
                : "a call never returns: %s's %s goes round and round.".formatted(name(actor.number), actor.call);
    }
}
