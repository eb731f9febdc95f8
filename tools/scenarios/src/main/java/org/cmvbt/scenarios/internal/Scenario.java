package org.cmvbt.scenarios.internal;

import java.util.List;
import java.util.stream.Stream;

/**
 * A race on a prepared tree.
 *
 * @param name begins with its group and a slash
 * @param threads the calls of each
 * @param deviations up to how many preemptions and stale loads the standard profile explores it at least
 */
public record Scenario(String name, Setup setup, List<Call> preparation, List<List<Call>> threads, int deviations) {
    /** Such a scenario has very long executions, so its bound is never raised. */
    public boolean testsPatience() {
        return group().equals("stalls");
    }

    public String group() {
        return name.substring(0, name.indexOf('/'));
    }

    /** The preparation's calls, and then each thread's. */
    public Stream<Call> calls() {
        return Stream.concat(preparation.stream(), threads.stream().flatMap(List::stream));
    }
}
