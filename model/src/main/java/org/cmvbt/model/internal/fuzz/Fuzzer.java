package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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
     * @param known failures whose like is counted and passed over
     * @param timeToShrink null to let the duration decide, within bounds
     */
    public record Campaign(
            long seed,
            long operations,
            Duration duration,
            Duration timeout,
            List<SavedFailure> known,
            @Nullable Duration timeToShrink) {
        public Campaign(long seed, long operations, Duration duration, Duration timeout) {
            this(seed, operations, duration, timeout, List.of(), null);
        }

        public boolean knows(@Nullable SavedFailure failure) {
            return known.stream().anyMatch(it -> it.resembles(failure));
        }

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
    public record Report(
            long operations,
            long maps,
            Duration elapsed,
            Optional<Counterexample> counterexample,
            EventCounts events) {}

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
        Iterator<FuzzTrial<S>> trials = new Iterator<>() {
            private long maps;
            private long planned;

            @Override
            public boolean hasNext() {
                return true;
            }

            @Override
            public FuzzTrial<S> next() {
                Target<S> target = targets.get((int) (maps++ % targets.size()));
                Plan plan = Plan.draw(random, planned);
                planned += plan.length();
                return new FuzzTrial<>(target, target.script(plan), plan);
            }
        };
        return run(trials, campaign, progress);
    }

    /** Makes the trials, until there are no more or a limit is reached. */
    public static <S> Report run(Iterator<FuzzTrial<S>> trials, Campaign campaign, Progress progress)
            throws InterruptedException {
        long start = System.nanoTime();
        BooleanSupplier timeIsUp = after(campaign.duration());
        EventCounts events = new EventCounts();
        long operations = 0;
        long maps = 0;
        while (operations < campaign.operations() && !timeIsUp.getAsBoolean() && trials.hasNext()) {
            FuzzTrial<S> trial = trials.next();
            maps++;
            SequentialRun.Limits limits = new SequentialRun.Limits(
                    campaign.operations() - operations, timeIsUp, campaign.timeout(), campaign.grace());
            SequentialRun.Result<S> result = SequentialRun.run(trial.target(), trial.steps(), limits, progress);
            operations += result.operations();
            events.add(result.events());
            if (result.failure().isPresent()) {
                Duration elapsed = since(start);
                Optional<Counterexample> found =
                        new Reproducer<>(trial.target(), campaign, progress).into(result, trial.plan());
                if (found.isPresent() && campaign.knows(found.get().saved())) {
                    events.add(EventCounts.Event.SET_ASIDE);
                    progress.note("it is a known finding; going on");
                } else if (found.isPresent()) {
                    return new Report(operations, maps, elapsed, found, events);
                }
            }
            progress.checked(operations);
        }
        return new Report(operations, maps, since(start), Optional.empty(), events);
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
