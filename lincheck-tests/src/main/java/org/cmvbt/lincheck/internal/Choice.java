package org.cmvbt.lincheck.internal;

import java.util.List;
import java.util.Set;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.Reorganization;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.SnapshotCall;

/**
 * A scenario, with what Lincheck is to make of it.
 *
 * @param events what must happen in every run
 * @param recycles whether some run must reuse a node that died in that same run
 * @param weight how many times the usual number of runs it gets; with 0 the quick profile only stresses it, unless it is chosen by name
 */
record Choice(Scenario scenario, Set<Reorganization> events, boolean recycles, int weight) {
    static final String RANDOM = "random/";

    Choice(Scenario scenario, int weight) {
        this(scenario, Set.of(), false, weight);
    }

    String name() {
        return scenario.name();
    }

    /** A random scenario promises nothing about its runs. It may not even have a write that applies. */
    boolean isRandom() {
        return name().startsWith(RANDOM);
    }

    /** Whether some thread makes a get or a scan. */
    boolean readsKeys() {
        return scenario.threads().stream()
                .flatMap(List::stream)
                .anyMatch(call -> call instanceof Call.Get
                        || call instanceof Call.SnapshotGet
                        || call instanceof Call.Scan
                        || call instanceof Call.ScanAt
                        || call instanceof SnapshotCall.Read);
    }
}
