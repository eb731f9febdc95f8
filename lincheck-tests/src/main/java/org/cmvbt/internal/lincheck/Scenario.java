package org.cmvbt.internal.lincheck;

import java.util.List;
import java.util.Set;
import org.cmvbt.Retention;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.Event;

/**
 * A race.
 *
 * @param seats how many seats the tree starts with
 * @param preparation what one thread does first
 * @param threads what each thread then does
 * @param events what must happen in every run
 * @param recycles whether some run must reuse a node that died in that same run
 * @param weight how many times the usual number of runs it gets; with 0 the quick profile only stresses it, unless it is chosen by name
 */
record Scenario(
        String name,
        Retention retention,
        int seats,
        List<Call> preparation,
        List<List<Call>> threads,
        Set<Event> events,
        boolean recycles,
        int weight) {

    static final String RANDOM = "random/";

    /** A random scenario promises nothing about its runs. It may not even have a write that applies. */
    boolean isRandom() {
        return name.startsWith(RANDOM);
    }

    /** Whether some thread makes a get or a scan. */
    boolean readsKeys() {
        return threads.stream()
                .flatMap(List::stream)
                .anyMatch(call -> call instanceof Call.Get
                        || call instanceof Call.SnapshotGet
                        || call instanceof Call.Scan
                        || call instanceof Call.ScanAt
                        || call instanceof Call.ScanShared);
    }
}
