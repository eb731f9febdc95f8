package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Tries plan after plan, each on a new map or store, until one fails or a limit is reached. */
public final class Fuzzer {
    /** How long a call may take before it counts as a hang, unless the user says otherwise. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    /**
     * What to try, and for how long.
     *
     * @param seed decides all steps; the limits decide only how many of them are made
     * @param operations stop after this many checked steps
     * @param duration or after this long, whichever comes first
     * @param timeout how long one call may take
     */
    public record Campaign(long seed, long operations, Duration duration, Duration timeout) {
        /** Returns how long to wait for a call that is slow just once, before that is a hang too. */
        public Duration grace() {
            return timeout.multipliedBy(3).plusSeconds(10);
        }

        /** Returns the campaign's duration, brought within bounds, as the time to spend on a failure. */
        public Duration within(int fewestSeconds, int mostSeconds) {
            return Duration.ofSeconds(Math.max(fewestSeconds, Math.min(mostSeconds, duration.toSeconds())));
        }
    }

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

        /** Called with news for the user, such as that shrinking has begun. */
        default void note(String news) {}

        /** Called before a map or store is made, with the Java that does so, on the thread that uses it or starts those that do. */
        default void creating(String source) {}

        /** Called before each call on it, by the caller. Threads that run at once have different numbers. */
        default void calling(int thread, Supplier<String> source) {}
    }

    private Fuzzer() {}

    /**
     * Fuzzes the targets in turn.
     *
     * @throws UnusableMapException if a map cannot be created, linked or closed
     */
    public static <S> Report run(List<? extends Target<S>> targets, Campaign campaign, Progress progress)
            throws InterruptedException {
        SplittableRandom random = new SplittableRandom(campaign.seed());
        long start = System.nanoTime();
        BooleanSupplier timeIsUp = after(campaign.duration());
        long operations = 0;
        long maps = 0;
        long planned = 0;
        while (operations < campaign.operations() && !timeIsUp.getAsBoolean()) {
            Target<S> target = targets.get((int) (maps++ % targets.size()));
            Plan plan = Plan.draw(random, planned);
            planned += plan.length();
            SequentialRun.Limits limits = new SequentialRun.Limits(
                    campaign.operations() - operations, timeIsUp, campaign.timeout(), campaign.grace());
            SequentialRun.Result<S> result = SequentialRun.run(target, target.script(plan), limits, progress);
            operations += result.operations();
            if (result.failure().isPresent()) {
                Duration elapsed = since(start);
                Optional<Counterexample> found = new Reproducer<>(target, campaign, progress).into(result, plan);
                if (found.isPresent()) {
                    return new Report(operations, maps, elapsed, found);
                }
            }
            progress.checked(operations);
        }
        return new Report(operations, maps, since(start), Optional.empty());
    }

    /** Returns a test of whether so much time has passed from now. */
    public static BooleanSupplier after(Duration time) {
        long start = System.nanoTime();
        return () -> since(start).compareTo(time) >= 0;
    }

    private static Duration since(long startNanos) {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }
}
