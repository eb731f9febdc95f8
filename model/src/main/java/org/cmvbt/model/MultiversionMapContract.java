package org.cmvbt.model;

import static org.junit.jupiter.api.Assertions.fail;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import org.cmvbt.MultiversionMap;
import org.cmvbt.model.internal.driver.ConcurrentCheck;
import org.cmvbt.model.internal.fuzz.Counterexample;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.Subject;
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
 *   <dd>Fuzzing ends at whichever limit comes first. With neither, they are 10 seconds and 500,000 operations.
 *   <dt>{@code cmvbt.timeout}
 *   <dd>The seconds after which a fuzzed call counts as a hang, by default 10.
 * </dl>
 */
public abstract class MultiversionMapContract {
    private static final long DEFAULT_SECONDS = 10;
    private static final long DEFAULT_OPERATIONS = 500_000;
    private static final int CONCURRENT_OPERATIONS = 20_000;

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
        long seed = seed();
        OptionalLong seconds = positive("cmvbt.seconds");
        OptionalLong operations = positive("cmvbt.operations");
        Fuzzer.Campaign campaign = seconds.isEmpty() && operations.isEmpty()
                ? new Fuzzer.Campaign(seed, DEFAULT_OPERATIONS, Duration.ofSeconds(DEFAULT_SECONDS), timeout())
                : new Fuzzer.Campaign(
                        seed,
                        operations.orElse(Long.MAX_VALUE),
                        Duration.ofSeconds(seconds.orElse(Long.MAX_VALUE)),
                        timeout());
        Subject subject = new Subject(this::newMap, "new " + Subject.nameOf(getClass()) + "().newMap()", false);

        Fuzzer.Report report = Fuzzer.run(List.of(subject), campaign, new Fuzzer.Progress() {});

        if (report.counterexample().isPresent()) {
            Counterexample found = report.counterexample().get();
            String inPackage = getClass().getPackageName();
            fail("Found " + found.story() + "\nTo find it again: -Dcmvbt.seed=" + seed + " -Dcmvbt.operations="
                    + report.operations() + "\n\nAs a JUnit test:\n\n"
                    + (inPackage.isEmpty() ? "" : "package " + inPackage + ";\n\n") + found.test());
        }
    }

    /** Has writers and scanning readers work at once, then checks all that they saw, as {@code ./cmvbt run} does. */
    @Test
    public void keepsTheGuaranteesOnManyThreads() throws Exception {
        long seed = seed();
        MultiversionMap<Long, Long> map = newMap();
        ConcurrentCheck.verify(map, CONCURRENT_OPERATIONS, seed);
        // Not after a failure, when a hung thread may still hold what closing needs.
        if (map instanceof AutoCloseable closeable) {
            closeable.close();
        }
    }

    private static long seed() {
        return number("cmvbt.seed").orElseGet(() -> ThreadLocalRandom.current().nextLong(Integer.MAX_VALUE));
    }

    private static Duration timeout() {
        return Duration.ofSeconds(
                Math.min(positive("cmvbt.timeout").orElse(Fuzzer.DEFAULT_TIMEOUT.toSeconds()), Integer.MAX_VALUE));
    }

    private static OptionalLong positive(String property) {
        OptionalLong number = number(property);
        if (number.orElse(1) < 1) {
            throw new IllegalArgumentException(property + " must be at least 1, but is " + number.getAsLong());
        }
        return number;
    }

    /** An empty property counts as unset, since that is what a CI script passes for an unset variable. */
    private static OptionalLong number(String property) {
        String text = System.getProperty(property, "").strip();
        try {
            return text.isEmpty() ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(text));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    property + " must be a whole number of 64 bits, but is '" + text + "'", e);
        }
    }
}
