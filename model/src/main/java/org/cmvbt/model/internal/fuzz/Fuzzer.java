package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.sessions.JqwikSession;

/** Tries plan after plan, each on a new map, until one fails or a limit is reached. */
public final class Fuzzer {
    /** How long a call may take before it counts as a hang, unless the user says otherwise. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    /** jqwik's hint for the size of what it draws. Plans state their own sizes. */
    private static final int GENERATION_SIZE = 1000;

    /**
     * What to try, and for how long.
     *
     * @param seed decides all steps; the limits decide only how many of them are made
     * @param operations stop after this many checked steps
     * @param duration or after this long, whichever comes first
     * @param timeout how long one call may take
     */
    public record Campaign(long seed, long operations, Duration duration, Duration timeout) {}

    /**
     * What a campaign came to. Shrinking counts in none of the numbers.
     *
     * @param operations how many steps were checked; with the seed, a limit of this many finds the counterexample again
     * @param maps how many maps they were made on
     */
    public record Report(long operations, long maps, Duration elapsed, Optional<Counterexample> counterexample) {}

    /** Hears how a campaign is getting on. */
    public interface Progress {
        /** Called after each map that passed, with the total so far. */
        default void checked(long operations) {}

        /** Called once a map has failed after this many steps. */
        default void shrinking(int steps) {}
    }

    private Fuzzer() {}

    /**
     * Fuzzes the subjects in turn.
     *
     * @throws UnusableMapException if a map cannot be created, linked or closed
     */
    public static Report run(List<Subject> subjects, Campaign campaign, Progress progress) throws InterruptedException {
        // Outside its own test engine, jqwik draws values only within a session.
        boolean ownSession = !JqwikSession.isActive();
        if (ownSession) {
            JqwikSession.start();
        }
        try {
            return search(Plan.arbitrary().generator(GENERATION_SIZE), subjects, campaign, progress);
        } finally {
            if (ownSession) {
                JqwikSession.finish();
            }
        }
    }

    private static Report search(
            RandomGenerator<Plan> plans, List<Subject> subjects, Campaign campaign, Progress progress)
            throws InterruptedException {
        // Mixed first, since neighbouring seeds start a Random off alike.
        Random random = new Random(new SplittableRandom(campaign.seed()).nextLong());
        long start = System.nanoTime();
        BooleanSupplier timeIsUp = () -> since(start).compareTo(campaign.duration()) >= 0;
        Duration timeout = campaign.timeout();
        long operations = 0;
        long maps = 0;
        while (operations < campaign.operations() && !timeIsUp.getAsBoolean()) {
            Subject subject = subjects.get((int) (maps++ % subjects.size()));
            Shrinkable<Plan> plan = plans.next(random);
            Trial.Limits limits = new Trial.Limits(campaign.operations() - operations, timeIsUp, timeout, timeout);
            Trial.Result result = Trial.run(subject, Script.of(plan.value()), limits);
            operations += result.operations();
            if (result.failure().isPresent()) {
                Duration elapsed = since(start);
                progress.shrinking(result.operations());
                Failure small = Shrinker.shrink(subject, plan, result.failure().get(), timeout);
                return new Report(operations, maps, elapsed, Optional.of(Story.of(subject, small, timeout)));
            }
            progress.checked(operations);
        }
        return new Report(operations, maps, since(start), Optional.empty());
    }

    private static Duration since(long startNanos) {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }
}
