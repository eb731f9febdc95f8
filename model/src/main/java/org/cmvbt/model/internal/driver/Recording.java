package org.cmvbt.model.internal.driver;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.Judge;
import org.cmvbt.model.internal.history.Violation;

/**
 * All that a finished run saw.
 *
 * @param history the calls in the order in which they began, timed in nanoseconds
 * @param finalState the rows that the map showed when the writers were done
 */
public record Recording<K, V>(History<K, V> history, Iterable<Map.Entry<K, V>> finalState, Totals totals) {
    /**
     * How much was done.
     *
     * @param snapshots the snapshots taken, each of which was read at least once
     * @param rows the rows that all reads of snapshots returned
     * @param elapsed how long writers and readers worked
     */
    public record Totals(
            long applied, long rejected, long gets, long snapshots, long rows, long liveKeys, Duration elapsed) {}

    /** Holds the history to the guarantees, and then to the oracle. Returns the first thing found wrong. */
    public Optional<Violation<K, V>> check() {
        return Judge.judge(history).or(() -> OracleCheck.check(history));
    }
}
