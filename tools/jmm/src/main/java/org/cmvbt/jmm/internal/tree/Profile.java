package org.cmvbt.jmm.internal.tree;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.cmvbt.jmm.internal.schedule.Exploration;
import org.cmvbt.jmm.internal.schedule.Exploration.Extent;
import org.cmvbt.jmm.internal.schedule.Explorer;
import org.cmvbt.jmm.internal.schedule.Limits;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Scenarios;
import org.cmvbt.scenarios.internal.generated.Races;

/**
 * How deeply each scenario is explored. The bound on its deviations is raised for as long as a search stays short, so
 * short scenarios get higher ones. All of it is counted in executions, so a profile covers the same on any machine.
 */
public enum Profile {
    /** One deviation in every scenario, which is where most faults show. */
    GLIMPSE(1, Integer.MAX_VALUE, 0, 0),
    BRIEF(3, 1, 10, 400),
    STANDARD(1, 0, 100, 3_000),
    DEEP(1, 0, 1_800, 40_000);

    /** So many times the effort is spent on trying to get by without any bound. */
    private static final long PATIENCE = 2;

    /** The most executions of a generated race. Many races with few executions each find more than few with many. */
    private static final int SAMPLES = 60;

    /** It takes one in so many of each group's scenarios. */
    private final int stride;

    /** How much lower than the scenario's own the first bound is. */
    private final int discount;

    /** A search with fewer executions is followed by a wider one. */
    private final int effort;

    /** How many generated races it adds. */
    public final int races;

    Profile(int stride, int discount, int effort, int races) {
        this.races = races;
        this.stride = stride;
        this.discount = discount;
        this.effort = effort;
    }

    /** Those that it explores unless some are named. */
    public List<Scenario> scenarios() {
        Map<String, Integer> seen = new HashMap<>();
        return Scenarios.all().stream()
                .filter(scenario -> (seen.merge(scenario.group(), 1, Integer::sum) - 1) % stride == 0)
                .toList();
    }

    /** The last and widest search of a scenario, and its bound. */
    record Searched(Exploration exploration, int deviations) {}

    Searched search(Explorer explorer, Scenario scenario, BooleanSupplier wanted) {
        if (scenario.group().equals(Races.GROUP)) {
            return new Searched(explorer.sample(scenario.name().hashCode(), SAMPLES), 0);
        }
        int first = Math.max(1, scenario.deviations() - discount);
        for (int deviations = first; ; deviations++) {
            Exploration bounded = explorer.explore(Limits.upTo(deviations), runs -> wanted.getAsBoolean());
            if (bounded.extent() != Extent.BOUNDED || bounded.executions() >= effort || scenario.testsPatience()) {
                return new Searched(bounded, deviations);
            }
            if (deviations == first && bounded.executions() < effort / PATIENCE) {
                Exploration all = explorer.explore(Limits.NONE, runs -> runs < PATIENCE * effort);
                if (all.extent() == Extent.EXHAUSTIVE || all.finding() != null) {
                    return new Searched(all, Integer.MAX_VALUE);
                }
            }
        }
    }
}
