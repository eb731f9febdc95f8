package org.cmvbt.model.internal.fuzz.threads;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.cmvbt.model.internal.fuzz.Counterexample.Finding;
import org.cmvbt.model.internal.fuzz.EventCounts;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.Repeats;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget.Shape;
import org.cmvbt.shared.internal.report.NoVerdictException;

/** Runs many threads in varied shapes until a run fails or a limit is reached, and then looks for a smaller run. */
public final class ConcurrentFuzzer {
    public static final int MOST_THREADS = 64;

    private static final List<Integer> SIZES = List.of(500, 2_000, 5_000, 20_000);
    private static final int FEWEST_OPERATIONS = 20;
    private static final int TRIES_A_SHAPE = 30;
    private static final Duration TIME_FOR_REPEATS = Duration.ofSeconds(2);

    /**
     * What a campaign came to. The search for a smaller run counts nowhere.
     *
     * @param rounds how many runs were decided, less those that were set aside
     */
    public record Report(long operations, long rounds, Optional<ConcurrentCounterexample> race, EventCounts events) {}

    private interface Shapes {
        Shape next(long runsSoFar, long operationsLeft);
    }

    private final ConcurrentTarget arena;
    private final Fuzzer.Campaign campaign;
    private final Fuzzer.Progress progress;

    private ConcurrentFuzzer(ConcurrentTarget arena, Fuzzer.Campaign campaign, Fuzzer.Progress progress) {
        this.arena = arena;
        this.campaign = campaign;
        this.progress = progress;
    }

    /**
     * Runs up to so many threads at once.
     *
     * @throws UnusableMapException if a map cannot be created, linked or closed
     */
    public static Report run(ConcurrentTarget arena, int threads, Fuzzer.Campaign campaign, Fuzzer.Progress progress)
            throws InterruptedException {
        SplittableRandom random = new SplittableRandom(campaign.seed());
        return new ConcurrentFuzzer(arena, campaign, progress)
                .run((round, left) -> new Shape(
                        random.nextBoolean() ? threads : random.nextInt(Math.min(2, threads), threads + 1),
                        (int) Math.max(FEWEST_OPERATIONS, Math.min(SIZES.get((int) (round % SIZES.size())), left)),
                        random.nextLong()));
    }

    /** Runs one shape again and again, until it fails or a limit is reached. */
    public static Report repeat(ConcurrentTarget arena, Shape shape, Fuzzer.Campaign campaign, Fuzzer.Progress progress)
            throws InterruptedException {
        return new ConcurrentFuzzer(arena, campaign, progress).run((round, left) -> shape);
    }

    private Report run(Shapes shapes) throws InterruptedException {
        ConcurrentTarget.Terms terms =
                new ConcurrentTarget.Terms(Fuzzer.after(campaign.duration()), campaign.grace(), progress);
        EventCounts events = new EventCounts();
        long operations = 0;
        long rounds = 0;
        // Runs that judge nothing use up the limit too, or a campaign of only such would never end.
        long spent = 0;
        for (long begun = 0; spent < campaign.operations() && !terms.timeIsUp().getAsBoolean(); begun++) {
            Shape shape = shapes.next(begun, campaign.operations() - spent);
            ConcurrentTarget.Round round = arena.run(shape, terms);
            spent += round.holds() ? round.operations() : shape.operations();
            ConcurrentFailure breach = round.breach().orElse(null);
            if (breach == null) {
                operations += round.operations();
                rounds += round.holds() ? 1 : 0;
                events.add(round.events());
            } else if (campaign.knows(breach.save(shape))) {
                events.add(EventCounts.Event.SET_ASIDE);
            } else {
                ConcurrentCounterexample race = new ConcurrentCounterexample(breach, shape, shape, Repeats.UNTRIED);
                // Each try of a hang would cost the whole wait, and leave threads behind.
                return new Report(
                        operations + round.operations(),
                        rounds + 1,
                        Optional.of(breach.finding() == Finding.HANG ? race : reduce(race)),
                        events);
            }
            progress.checked(operations);
        }
        return new Report(operations, rounds, Optional.empty(), events);
    }

    private ConcurrentCounterexample reduce(ConcurrentCounterexample first) throws InterruptedException {
        progress.note(
                "a run of " + ConcurrentCounterexample.size(first.shape()) + " went wrong; looking for a smaller one");
        BooleanSupplier timeIsUp = Fuzzer.after(campaign.within(2, 16).dividedBy(2));
        ConcurrentCounterexample best = first;
        for (int tries = 0; tries < 2 * TRIES_A_SHAPE && !timeIsUp.getAsBoolean(); tries++) {
            Shape shape = best.shape();
            Shape smaller = tries % 2 == 0
                    ? new Shape(shape.threads(), Math.max(FEWEST_OPERATIONS, shape.operations() / 3), shape.seed())
                    : new Shape(
                            Math.max(Math.min(2, shape.threads()), shape.threads() * 2 / 3),
                            shape.operations(),
                            shape.seed());
            Optional<ConcurrentFailure> breach = smaller.equals(shape) ? Optional.empty() : attempt(smaller, timeIsUp);
            if (breach.isPresent()
                    && breach.get().save(smaller).resembles(first.breach().save(shape))) {
                best = new ConcurrentCounterexample(breach.get(), smaller, first.shape(), Repeats.UNTRIED);
                tries = -1;
            }
        }
        BooleanSupplier enough = Fuzzer.after(TIME_FOR_REPEATS);
        // A run that is cut short could pass for that reason alone, so each gets as long as the campaign may take.
        BooleanSupplier overdue = Fuzzer.after(campaign.within(2, 60));
        Repeats repeats = Repeats.UNTRIED;
        while (repeats.tries() < Repeats.MOST_TRIES && !enough.getAsBoolean()) {
            repeats = repeats.and(attempt(best.shape(), overdue).isPresent());
        }
        return new ConcurrentCounterexample(best.breach(), best.shape(), first.shape(), repeats);
    }

    private Optional<ConcurrentFailure> attempt(Shape shape, BooleanSupplier timeIsUp) throws InterruptedException {
        try {
            return arena.run(shape, new ConcurrentTarget.Terms(timeIsUp, campaign.timeout(), progress))
                    .breach();
        } catch (UnusableMapException | NoVerdictException spoiledByTheFailure) {
            return Optional.empty();
        }
    }
}
