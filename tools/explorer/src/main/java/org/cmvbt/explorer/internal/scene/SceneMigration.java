package org.cmvbt.explorer.internal.scene;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Rewrites a stored script for today's format, line for line. In format 1, {@code limit-survey} was also called {@code
 * veto-survey}, and {@code to read-root} stopped the query of a snapshot just before its first node.
 */
final class SceneMigration {
    /** How far a thread's query of a snapshot has got. */
    private enum Query {
        OPENING,
        OPEN,
        /** It reads a snapshot that was open already. */
        SHARING,
        /** It has been taken one step further than the script says, so as to survive the closing of that snapshot. */
        AHEAD,
        NONE
    }

    private SceneMigration() {}

    static String fromFormat1(String stored) {
        String text = stored.replaceAll("(?im)^(\\h*[ABC]\\h+to\\h+)veto-survey\\b", "$1limit-survey");
        List<String> lines = new ArrayList<>(text.lines().toList());
        Map<Role, Query> queries = new EnumMap<>(Role.class);
        List<Command.Start> queued = new ArrayList<>();
        for (Script.Line line : Script.parse(text).lines()) {
            if (line.command() instanceof Command.Start start) {
                queries.put(start.role(), queryOf(start.operation()));
            } else if (line.command() instanceof Command.Queue queue) {
                queued.add(queue.start());
            } else if (line.command() instanceof Command.Finish finish) {
                Optional<Command.Start> next = queued.stream()
                        .filter(start -> start.role() == finish.role())
                        .findFirst();
                next.ifPresent(queued::remove);
                queries.put(
                        finish.role(),
                        next.map(start -> queryOf(start.operation())).orElse(Query.NONE));
            } else if (line.command() instanceof Command.RunTo to) {
                Query query = queries.getOrDefault(to.role(), Query.NONE);
                boolean toRoot = to.stepName().equals("read-root");
                boolean toNode = to.stepName().equals("read-status");
                if (toRoot && (query == Query.OPENING || query == Query.SHARING)) {
                    lines.set(
                            line.number() - 1, to.role() + (query == Query.OPENING ? " to unpin" : " to read-status"));
                } else if (query == (toRoot ? Query.OPEN : Query.AHEAD) && (toRoot || toNode)) {
                    lines.set(line.number() - 1, "# " + to.role() + " is there already");
                }
                if (toRoot || toNode || (query == Query.OPENING && to.stepName().equals("unpin"))) {
                    queries.put(
                            to.role(),
                            toRoot && query == Query.SHARING
                                    ? Query.AHEAD
                                    : toRoot || toNode ? Query.NONE : Query.OPEN);
                }
            }
        }
        return String.join("\n", lines);
    }

    private static Query queryOf(TreeCall call) {
        if (call instanceof TreeCall.Scan
                || (call instanceof TreeCall.Get && !(call.moment() instanceof TreeCall.Latest))) {
            return call.moment() instanceof TreeCall.InSnapshot ? Query.SHARING : Query.OPENING;
        }
        return Query.NONE;
    }
}
