package org.cmvbt.jmm.internal.schedule;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search of one program came to.
 *
 * @param executions those that ran to their end and were judged; one that turned out to repeat another is not counted
 */
public record Exploration(
        Extent extent, long executions, @Nullable Telling finding) {
    /** How far a search got without a finding. */
    public enum Extent {
        EXHAUSTIVE,
        /** All that lies within its limits. */
        BOUNDED,
        /** Some executions, drawn at random. */
        SAMPLED,
        UNFINISHED
    }

    /**
     * One execution in words.
     *
     * @param wrong what went wrong in it, if anything
     */
    public record Telling(
            @Nullable String wrong, List<String> story, int preemptions, int staleLoads, Schedule schedule) {}
}
