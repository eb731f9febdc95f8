package org.cmvbt.jepsen.internal.transaction;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.cmvbt.jepsen.internal.call.Allowance;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.call.SearchResult;
import org.cmvbt.jepsen.internal.order.Before;
import org.cmvbt.jepsen.internal.order.Cases;
import org.cmvbt.jepsen.internal.transaction.Points.Timing;
import org.cmvbt.jepsen.internal.transaction.Points.Why;
import org.cmvbt.shared.internal.report.Words;
import org.cmvbt.shared.internal.search.DeltaDebugging;

/** Cuts a history that has no order down to a few transactions, and says of each way to order them why it fails. */
final class Refutation {
    /** More cases than this would explain nothing. */
    private static final int MOST_STEPS = 3000;

    private static final int MOST_CALLS_SHOWN = 50;

    private final Level level;
    private final Timing timing;
    private List<Participant> members;

    Refutation(List<Participant> members, Level level, Timing timing) {
        this.members = members;
        this.level = level;
        this.timing = timing;
    }

    /** Looks at ever more of the transactions around where a search is stuck, and returns whether those have no order. */
    boolean narrowTo(Polygraph stuck, int mostPlaces, Allowance allowance) {
        for (int places = 16; places <= Math.min(mostPlaces, stuck.points.order.size()); places *= 4) {
            if (narrowTo(stuck.nearLastBroken(places), allowance)) {
                return true;
            }
        }
        return false;
    }

    private boolean narrowTo(List<Participant> some, Allowance allowance) {
        SearchResult result = new Polygraph(some, level, timing, false).search(() -> false, allowance.part(32));
        members = result == SearchResult.IMPOSSIBLE ? some : members;
        return result == SearchResult.IMPOSSIBLE;
    }

    Judgement.Violated report(Polygraph stuck, Allowance allowance) {
        if (members.size() == stuck.points.members.size()) {
            narrowTo(stuck, Integer.MAX_VALUE, allowance);
        }
        DeltaDebugging.shrink(() -> members, rest -> narrowTo(rest, allowance), allowance::isLate);
        members = members.stream().sorted(comparingInt(it -> it.node)).toList();
        Polygraph graph = new Polygraph(members, level, timing, true);
        Points points = graph.points;
        Cases<Why> cases =
                points.order.sort() ? Cases.of(points.order, requireNonNull(points.fixed), graph, MOST_STEPS) : null;
        String explanation =
                "No order of these %s gives what they read.".formatted(Words.count(members.size(), "transaction"));
        if (cases == null) {
            explanation += " The ways to order them are too many to list.";
        }
        if (members.size() > MOST_CALLS_SHOWN) {
            explanation += " Only the first %s are shown.".formatted(MOST_CALLS_SHOWN);
        }
        List<ClientCall<?>> calls = members.stream()
                .limit(MOST_CALLS_SHOWN)
                .<ClientCall<?>>map(it -> it.call)
                .toList();
        List<Judgement.Edge> cycle = List.of();
        Judgement.Split split = null;
        if (cases != null) {
            // A rule with one option is a fact, and is stated in the cycles that rest on it.
            Cases.Case<Why> first =
                    pastFacts(new Cases.Case<>(cases.cases().get(0).option(), List.of(), cases));
            cycle = edges(first.cycle(), points);
            split = first.further() == null ? null : split(first.further(), points);
        }
        return new Judgement.Violated("no-order", null, explanation, level.promise, calls, cycle, split);
    }

    private static Cases.Case<Why> pastFacts(Cases.Case<Why> step) {
        Cases<Why> further = step.further();
        return further != null && further.cases().size() == 1
                ? pastFacts(further.cases().get(0))
                : step;
    }

    private static Judgement.Split split(Cases<Why> cases, Points points) {
        List<Judgement.Way> ways = new ArrayList<>();
        for (Cases.Case<Why> way : cases.cases()) {
            Cases.Case<Why> end = pastFacts(way);
            List<Judgement.Edge> cycle = edges(end.cycle(), points);
            // With neither, the option only contradicts what has been supposed of a transaction's outcome or its
            // delete.
            if (end.further() != null || !cycle.isEmpty()) {
                String assumption = way.option()
                        .reason()
                        .sentence()
                        .apply(points.owner(way.option().second()));
                ways.add(new Judgement.Way(
                        assumption, cycle, end.further() == null ? null : split(end.further(), points)));
            }
        }
        return new Judgement.Split(cases.rule().reason().get(), ways);
    }

    private static List<Judgement.Edge> edges(List<Before<Why>> cycle, Points points) {
        List<Before<Why>> shown =
                cycle.stream().filter(edge -> !edge.reason().kind().isEmpty()).toList();
        List<Judgement.Edge> edges = new ArrayList<>();
        for (int i = 0; i < shown.size(); i++) {
            Why why = shown.get(i).reason();
            Participant to = points.owner(shown.get((i + 1) % shown.size()).first());
            edges.add(new Judgement.Edge(
                    points.owner(shown.get(i).first()).call,
                    to.call,
                    why.kind(),
                    why.sentence().apply(to) + "."));
        }
        return edges;
    }
}
