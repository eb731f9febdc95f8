package org.cmvbt.scenarios.internal;

import java.util.List;
import org.cmvbt.Retention;

/**
 * A race on a prepared tree.
 *
 * @param name reads {@code group/tree/seats/calls}
 * @param seats how many the tree starts with
 * @param threads the calls of each
 * @param deviations up to how many preemptions and stale loads the standard profile explores it at least
 */
public record Scenario(
        String name, Retention retention, int seats, List<Call> preparation, List<List<Call>> threads, int deviations) {
    /** Such a scenario has very long executions, so its bound is never raised. */
    public boolean testsPatience() {
        return group().equals("stalls");
    }

    public String group() {
        return name.substring(0, name.indexOf('/'));
    }
}
