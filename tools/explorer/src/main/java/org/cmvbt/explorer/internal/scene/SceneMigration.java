package org.cmvbt.explorer.internal.scene;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Rewrites a stored script for today's format, line for line. An instance follows one call of a thread. In format 1:
 *
 * <ul>
 *   <li>{@code limit-survey} was also called {@code veto-survey}.
 *   <li>{@code to read-root} stopped the query of a snapshot just before its first node.
 *   <li>A reader that was prepared to wait made an extra round of the marks: at first if it wanted a fresh snapshot, and at
 *       last if it named a version.
 * </ul>
 */
final class SceneMigration {
    private static final List<String> ROUND =
            List.of("read-clock", "read-mark", "read-mark", "read-mark", "read-mark", "raise-visible");

    private final TreeCall.Moment moment;

    /** The stop that now stands for {@code read-root}. */
    private String root = "read-root";

    /** The steps that came next in format 1, and that the call has behind it or no longer takes. */
    private final List<String> gone = new ArrayList<>();

    private SceneMigration(TreeCall call) {
        moment = call.moment();
        if (call instanceof TreeCall.Scan || (call instanceof TreeCall.Get && !(moment instanceof TreeCall.Latest))) {
            // In a snapshot that was open already it goes one step further, so as to survive the closing of that one.
            root = moment instanceof TreeCall.InSnapshot ? "read-status" : "unpin";
        }
        if (moment instanceof TreeCall.Fresh) {
            gone.add("read-clock");
            gone.addAll(ROUND);
        }
    }

    static String fromFormat1(String stored) {
        String text = stored.replaceAll("(?im)^(\\h*[ABC]\\h+to\\h+)veto-survey\\b", "$1limit-survey");
        List<String> lines = new ArrayList<>(text.lines().toList());
        Map<Role, SceneMigration> calls = new EnumMap<>(Role.class);
        List<Command.Start> queued = new ArrayList<>();
        for (Script.Line line : Script.parse(text).lines()) {
            if (line.command() instanceof Command.Start start) {
                calls.put(start.role(), new SceneMigration(start.operation()));
            } else if (line.command() instanceof Command.Queue queue) {
                queued.add(queue.start());
            } else if (line.command() instanceof Command.Finish finish) {
                calls.remove(finish.role());
                finish.role()
                        .takeNext(queued)
                        .ifPresent(next -> calls.put(next.role(), new SceneMigration(next.operation())));
            } else if (line.command() instanceof Command.Move move) {
                Optional.ofNullable(calls.get(move.role()))
                        .flatMap(call -> call.rewrite(move))
                        .ifPresent(rewritten -> lines.set(line.number() - 1, rewritten));
            }
        }
        return String.join("\n", lines);
    }

    /** Returns the line that replaces a move, unless it can stay. */
    private Optional<String> rewrite(Command.Move move) {
        Role role = move.role();
        boolean inFirstRound = moment instanceof TreeCall.Fresh && gone.contains("raise-visible");
        String step = move instanceof Command.RunTo to ? to.stepName() : inFirstRound ? gone.get(0) : "step";
        if (gone.contains(step)) {
            gone.subList(0, gone.indexOf(step) + 1).clear();
            return Optional.of("# " + role + " is there already");
        }
        gone.clear();
        String stop = step.equals("read-root") ? root : step;
        if (step.equals("raise-visible") && moment instanceof TreeCall.AtVersion) {
            gone.addAll(ROUND);
        } else if (step.equals("unpin") && root.equals("unpin")) {
            gone.add("read-root");
        } else if (step.equals("read-root") && root.equals("read-status")) {
            gone.add("read-status");
        }
        if (stop.equals(root) || stop.equals("read-status")) {
            root = "read-root";
        }
        return stop.equals(step) ? Optional.empty() : Optional.of(role + " to " + stop);
    }
}
