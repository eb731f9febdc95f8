package org.cmvbt.model.internal.call;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a judge says of a history of calls. */
public sealed interface Verdict {
    /** Nothing is wrong, in the sense that the summary states. */
    record Holds(String summary) implements Verdict {}

    /** The budget ran out first. */
    record Undecided(String reason) implements Verdict {}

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
            List<Call<?>> calls,
            List<Edge> cycle)
            implements Verdict {
        public String title() {
            return phenomenon == null ? rule : rule + " (" + phenomenon + ")";
        }
    }

    /**
     * Why one call must come before another.
     *
     * @param kind {@code ww}, {@code wr}, {@code rw} or {@code real-time}
     */
    record Edge(Call<?> from, Call<?> to, String kind, String sentence) {}
}
