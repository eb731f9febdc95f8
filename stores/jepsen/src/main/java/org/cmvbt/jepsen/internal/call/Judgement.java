package org.cmvbt.jepsen.internal.call;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.cmvbt.shared.internal.report.Verdict;
import org.jspecify.annotations.Nullable;

/** A judge's verdict on a history of calls, with its grounds. */
public sealed interface Judgement {
    Verdict verdict();

    /** In what sense it holds, why the judge gave up, or what went wrong. */
    String explanation();

    /** The judge found nothing wrong, or ran out of its budget first. */
    record Unrefuted(Verdict verdict, String explanation) implements Judgement {}

    /**
     * No right store gives this history.
     *
     * @param rule the usual name of what went wrong, such as {@code lost-update}
     * @param phenomenon its class in the literature, such as {@code G-single}, if it has one
     * @param promise what the store should have done, in a sentence
     * @param calls the few calls that show it, the one at fault first unless there is a cycle
     * @param cycle the edges in their order, or none if no cycle is needed to show it
     */
    record Violated(
            String rule,
            @Nullable String phenomenon,
            String explanation,
            String promise,
            List<ClientCall<?>> calls,
            List<Edge> cycle)
            implements Judgement {
        @Override
        public Verdict verdict() {
            return Verdict.VIOLATED;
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
     * @param kind {@code ww}, {@code wr}, {@code rw} or {@code real-time}
     */
    record Edge(ClientCall<?> from, ClientCall<?> to, String kind, String sentence) {}
}
