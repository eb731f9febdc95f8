package org.cmvbt.jmm.internal.tree;

import java.util.EnumSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.jmm.internal.schedule.Exploration.Extent;

/** What was covered of one group of scenarios. */
public final class Group {
    private final String name;
    private final SortedMap<Integer, Integer> bounded = new TreeMap<>();
    private int exhaustive;
    private int sampled;
    private long executions;
    final Set<Step> steps = EnumSet.noneOf(Step.class);

    Group(String name) {
        this.name = name;
    }

    void add(Profile.Searched searched, Set<Step> taken) {
        executions += searched.exploration().executions();
        steps.addAll(taken);
        if (searched.exploration().extent() == Extent.EXHAUSTIVE) {
            exhaustive++;
        } else if (searched.exploration().extent() == Extent.SAMPLED) {
            sampled++;
        } else if (searched.exploration().extent() == Extent.BOUNDED) {
            bounded.merge(searched.deviations(), 1, Integer::sum);
        }
    }

    public String name() {
        return name;
    }

    /** Those that were searched to the end. */
    public int scenarios() {
        return exhaustive
                + sampled
                + bounded.values().stream().mapToInt(Integer::intValue).sum();
    }

    public int exhaustive() {
        return exhaustive;
    }

    /** Those of which only random executions were run. */
    public int sampled() {
        return sampled;
    }

    /** For each bound on the deviations, how many of the other scenarios have it. */
    public SortedMap<Integer, Integer> bounded() {
        return bounded;
    }

    /** Those of each scenario's widest search, so none is counted for having been run again. */
    public long executions() {
        return executions;
    }
}
