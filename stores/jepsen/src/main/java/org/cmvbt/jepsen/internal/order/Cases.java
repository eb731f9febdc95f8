package org.cmvbt.jepsen.internal.order;

import static java.util.Comparator.comparingLong;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why no order fits, in a form that a person can follow: a rule, and for each of its options the cycle that it closes or
 * the next rule that then fails. It learns nothing, and so is only for a few points.
 */
public record Cases<R>(Alternatives<R> rule, List<Case<R>> cases) {
    /**
     * What comes of one option.
     *
     * @param cycle begins with the option, and is empty if there are further cases
     */
    public record Case<R>(
            Before<R> option,
            List<Before<R>> cycle,
            @Nullable Cases<R> further) {}

    /**
     * Returns the cases, or null if an order fits or it takes too many steps.
     *
     * @param fixed the edges of the order, which has been sorted
     */
    public static <R> @Nullable Cases<R> of(PointOrder order, List<Before<R>> fixed, Rules<R> rules, int mostSteps) {
        return new Splitter<>(order, new ArrayList<>(fixed), rules, mostSteps).split();
    }

    private boolean restsOn(Before<R> edge) {
        return cases.stream()
                .anyMatch(it -> it.cycle().contains(edge)
                        || (it.further() != null && it.further().restsOn(edge)));
    }

    private static final class Splitter<R> {
        private final PointOrder order;
        private final List<Before<R>> edges;
        private final Rules<R> rules;
        private int stepsLeft;

        Splitter(PointOrder order, List<Before<R>> edges, Rules<R> rules, int stepsLeft) {
            this.order = order;
            this.edges = edges;
            this.rules = rules;
            this.stepsLeft = stepsLeft;
        }

        private long openOptions(Alternatives<R> rule) {
            return rule.options().stream()
                    .filter(it -> order.pathAgainst(it.first(), it.second()) == null)
                    .count();
        }

        /** Takes the rule that leaves the least to suppose. */
        @Nullable
        Cases<R> split() {
            Alternatives<R> rule = rules.broken(Integer.MAX_VALUE).stream()
                    .min(comparingLong(this::openOptions))
                    .orElse(null);
            if (rule == null || (stepsLeft -= rule.options().size()) < 0) {
                return null;
            }
            List<Case<R>> cases = new ArrayList<>();
            for (Before<R> option : rule.options()) {
                IntList path = order.pathAgainst(option.first(), option.second());
                if (path != null) {
                    List<Before<R>> cycle = new ArrayList<>(List.of(option));
                    path.forEach(edge -> cycle.add(edges.get(edge)));
                    cases.add(new Case<>(option, cycle, null));
                    continue;
                }
                order.add(option.first(), option.second());
                edges.add(option);
                Cases<R> further = split();
                edges.remove(edges.size() - 1);
                order.removeLast();
                if (further == null || !further.restsOn(option)) {
                    return further; // Then this rule is beside the point.
                }
                cases.add(new Case<>(option, List.of(), further));
            }
            return new Cases<>(rule, cases);
        }
    }
}
