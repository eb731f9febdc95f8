package org.cmvbt.model;

import java.util.List;
import org.cmvbt.MultiversionMap;
import org.cmvbt.model.internal.fuzz.maps.ConcurrentMapTarget;
import org.cmvbt.model.internal.fuzz.maps.MapTarget;
import org.cmvbt.model.internal.junit.Contracts;
import org.junit.jupiter.api.Test;

/**
 * JUnit 5 tests that every {@link MultiversionMap} must pass. Extend it, and say how to make your map:
 *
 * <pre>{@code
 * class MyIndexTest extends MultiversionMapContract {
 *     protected MultiversionMap<Long, Long> newMap() {
 *         return new MyIndex<>();
 *     }
 * }
 * }</pre>
 *
 * <p>The tests assume only the interface's guarantees: versions may have gaps, and old ones may be gone. System
 * properties steer them:
 *
 * <dl>
 *   <dt>{@code cmvbt.seed}
 *   <dd>Decides the operations. The default is a new seed on each run, which a failure names.
 *   <dt>{@code cmvbt.seconds}, {@code cmvbt.operations}
 *   <dd>Each test ends at whichever limit comes first. With neither, they are 10 seconds and 500,000 operations.
 *   <dt>{@code cmvbt.timeout}
 *   <dd>The seconds after which a fuzzed call counts as a hang, by default 10.
 *   <dt>{@code cmvbt.threads}
 *   <dd>How many threads write at once, at most; by default 4.
 *   <dt>{@code cmvbt.out}
 *   <dd>The folder for a failure's files, by default the system's temporary one.
 * </dl>
 */
public abstract class MultiversionMapContract {
    /** For subclasses. */
    protected MultiversionMapContract() {}

    /**
     * Returns a new, empty map with keys in their natural order. It is called many times, from other threads than the
     * test's. A map that is {@link AutoCloseable} is closed after use. Small nodes make bugs show sooner.
     */
    protected abstract MultiversionMap<Long, Long> newMap() throws Exception;

    /** Fuzzes the map on one thread. A failure is shrunk, and its message has the steps and a test to paste. */
    @Test
    public void agreesWithTheOracleOnOneThread() throws InterruptedException {
        Contracts.onOneThread(subject(), getClass());
    }

    /**
     * Has writers and scanning readers work at once, then checks all that they saw, as {@code ./cmvbt run} does. It
     * repeats that in varied shapes, and a failure keeps its history and a page that draws it.
     */
    @Test
    public void keepsTheGuaranteesOnManyThreads() throws Exception {
        Contracts.onManyThreads(new ConcurrentMapTarget(List.of(subject()), false));
    }

    private MapTarget subject() {
        return new MapTarget(this::newMap, "new " + MapTarget.nameOf(getClass()) + "().newMap()", false);
    }
}
