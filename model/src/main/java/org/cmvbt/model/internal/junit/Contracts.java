package org.cmvbt.model.internal.junit;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongFunction;
import org.cmvbt.model.internal.fuzz.EventCounts;
import org.cmvbt.model.internal.fuzz.Evidence;
import org.cmvbt.model.internal.fuzz.FuzzTrial;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.SavedFailure;
import org.cmvbt.model.internal.fuzz.Target;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFuzzer;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget;
import org.cmvbt.shared.internal.report.Words;

/** The two tests of each JUnit base, and the system properties that steer them. */
public final class Contracts {
    private static final long DEFAULT_SECONDS = 10;
    private static final long DEFAULT_OPERATIONS = 500_000;
    private static final int DEFAULT_THREADS = 4;

    /** A fifth of the default operations is enough for all interleavings of short transactions. */
    private static final int SHARE_OF_TRIALS = 5;

    private static final Fuzzer.Progress QUIET = new Fuzzer.Progress() {};

    private Contracts() {}

    /** Fuzzes the target. The test that a failure prints goes into the package of {@code test}. */
    public static <S> void onOneThread(Target<S> target, Class<?> test) throws InterruptedException {
        Fuzzer.Campaign campaign = campaign();
        requireWork(require(Fuzzer.run(List.of(target), campaign, QUIET), 1, target, campaign, test));
    }

    /** Makes trials of the target that a seed decides, with a share of the limits. */
    public static <S> void onTrials(Target<S> target, LongFunction<Iterator<FuzzTrial<S>>> trials, Class<?> test)
            throws InterruptedException {
        Fuzzer.Campaign all = campaign();
        Fuzzer.Campaign campaign = new Fuzzer.Campaign(
                all.seed(),
                Math.max(1, all.operations() / SHARE_OF_TRIALS),
                all.duration().dividedBy(SHARE_OF_TRIALS),
                all.timeout(),
                all.known(),
                null);
        require(Fuzzer.run(trials.apply(campaign.seed()), campaign, QUIET), SHARE_OF_TRIALS, target, campaign, test);
    }

    /** Fails on a counterexample, and else returns how many operations were checked. */
    private static long require(
            Fuzzer.Report report, int share, Target<?> target, Fuzzer.Campaign campaign, Class<?> test) {
        if (report.counterexample().isPresent()) {
            String again = "-Dcmvbt.seed=" + campaign.seed() + " -Dcmvbt.operations=" + share * report.operations();
            String header = test.getPackageName().isEmpty() ? "" : "package " + test.getPackageName() + ";\n\n";
            fail("Found " + report.counterexample().get().report(again, header, evidence(campaign, target.version())));
        }
        return report.operations();
    }

    public static void onManyThreads(ConcurrentTarget arena) throws InterruptedException {
        Fuzzer.Campaign campaign = campaign();

        long threads = positive("cmvbt.threads").orElse(DEFAULT_THREADS);
        if (threads > ConcurrentFuzzer.MOST_THREADS) {
            throw new IllegalArgumentException(
                    "cmvbt.threads must be at most " + ConcurrentFuzzer.MOST_THREADS + ", but is " + threads);
        }
        ConcurrentFuzzer.Report report = ConcurrentFuzzer.run(arena, (int) threads, campaign, QUIET);
        if (report.race().isPresent()) {
            fail("Found "
                    + report.race()
                            .get()
                            .report("-Dcmvbt.seed=" + campaign.seed(), evidence(campaign, arena.version())));
        }
        long undecided = report.events().of(EventCounts.Event.UNDECIDED);
        if (undecided > 0) {
            String runs = "No verdict on " + Words.count(undecided, "run") + ", where a judge gave up. "
                    + report.rounds() + " hold.";
            assertTrue(report.rounds() > 0, runs);
            System.getLogger("org.cmvbt").log(System.Logger.Level.WARNING, runs);
        }
        requireWork(report.operations());
    }

    /** Returns how long a call may take. */
    public static Duration timeout() {
        return campaign().timeout();
    }

    private static void requireWork(long operations) {
        if (operations == 0) {
            fail("No verdict: time was up before anything was checked. Raise cmvbt.seconds.");
        }
    }

    private static Fuzzer.Campaign campaign() {
        OptionalLong seconds = positive("cmvbt.seconds");
        OptionalLong operations = positive("cmvbt.operations");
        boolean unstated = seconds.isEmpty() && operations.isEmpty();
        long seed =
                number("cmvbt.seed").orElseGet(() -> ThreadLocalRandom.current().nextLong(Integer.MAX_VALUE));
        long timeout = positive("cmvbt.timeout").orElse(Fuzzer.DEFAULT_TIMEOUT.toSeconds());
        String known = System.getProperty("cmvbt.known", "");
        return new Fuzzer.Campaign(
                seed,
                operations.orElse(unstated ? DEFAULT_OPERATIONS : Long.MAX_VALUE),
                Duration.ofSeconds(seconds.orElse(unstated ? DEFAULT_SECONDS : Long.MAX_VALUE)),
                Duration.ofSeconds(Math.min(timeout, Integer.MAX_VALUE)),
                known.isBlank()
                        ? List.of()
                        : List.copyOf(SavedFailure.read(Path.of(known)).values()),
                null);
    }

    private static Evidence evidence(Fuzzer.Campaign campaign, String version) {
        String folder = System.getProperty("cmvbt.out", "");
        return new Evidence(folder.isBlank() ? null : Path.of(folder), campaign.seed(), version);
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
