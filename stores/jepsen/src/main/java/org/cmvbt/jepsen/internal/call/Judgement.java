package org.cmvbt.jepsen.internal.call;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Verdict;
import org.jspecify.annotations.Nullable;

/** A judge's verdict on a history of calls, with its grounds. */
public sealed interface Judgement {
    Verdict verdict();

    /** In what sense it holds, why the judge gave up, or what went wrong. */
    String explanation();

    /** A replay has confirmed that the witness gives every result. */
    record Holds(String explanation, List<? extends Moment<?>> witness) implements Judgement {
        @Override
        public Verdict verdict() {
            return Verdict.HOLDS;
        }
    }

    /** The judge ran out of its budget. */
    record Undecided(String explanation) implements Judgement {
        @Override
        public Verdict verdict() {
            return Verdict.UNDECIDED;
        }
    }

    /** Returns that a history holds, but only if the replay of the witness agrees with the search that found it. */
    static Judgement onceConfirmed(boolean replayAgrees, String explanation, List<? extends Moment<?>> witness) {
        return replayAgrees
                ? new Holds(explanation, witness)
                : new Undecided("the replay rejects the order that the search found, which is a bug in cmvbt");
    }

    /**
     * No right store gives this history.
     *
     * @param rule the usual name of what went wrong, such as {@code lost-update}
     * @param phenomenon its class in the literature, such as {@code G-single}, if it has one
     * @param promise what the store should have done, in a sentence
     * @param calls the few calls that show it, the one at fault first unless there is a cycle
     * @param cycle the edges in their order, or none if no single cycle shows it
     * @param cases each way to order the calls, if it takes several cycles to show it
     */
    record Violated(
            String rule,
            @Nullable String phenomenon,
            String explanation,
            String promise,
            List<ClientCall<?>> calls,
            List<Edge> cycle,
            @Nullable Split cases)
            implements Judgement {
        @Override
        public Verdict verdict() {
            return Verdict.VIOLATED;
        }

        /** Returns the cycle or the cases, with a line for each step. */
        public List<String> reasoning() {
            return cases == null
                    ? cycle.stream().map(Edge::sentence).toList()
                    : cases.lines("").toList();
        }

        /** A line for each call, with where it is to be found. */
        public List<String> describeCalls(Function<ClientCall<?>, String> place) {
            return calls.stream()
                    .sorted(Comparator.comparingInt(ClientCall::number))
                    .map(call -> call.name() + ", " + place.apply(call) + ": " + call.describe())
                    .toList();
        }

        public String title() {
            return phenomenon == null ? rule : rule + " (" + phenomenon + ")";
        }
    }

    /**
     * Why one call must come before another.
     *
     * @param kind {@code ww}, {@code wr}, {@code rw}, {@code session} or {@code real-time}
     */
    record Edge(ClientCall<?> from, ClientCall<?> to, String kind, String sentence) {}

    /** Why one of some ways must be the true one, and why none can be. */
    record Split(String reason, List<Way> ways) {
        private Stream<String> lines(String indent) {
            Stream<String> rest = ways.stream().flatMap(way -> {
                String suppose = indent + "- Suppose that " + way.assumption() + ".";
                return way.further() != null
                        ? Stream.concat(Stream.of(suppose), way.further().lines(indent + "  "))
                        : Stream.concat(
                                Stream.of(suppose + " That closes a cycle:"),
                                way.cycle().stream().map(edge -> indent + "    " + edge.sentence()));
            });
            return Stream.concat(Stream.of(indent + reason), rest);
        }
    }

    /** An assumption, which closes a cycle or else leads to a further split. */
    record Way(
            String assumption, List<Edge> cycle, @Nullable Split further) {}
}
