package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.cmvbt.model.internal.fuzz.Counterexample.Finding;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/** Finds out whether a failure repeats, and spends as much on shrinking it as that makes worth while. */
record Reproducer<S>(Target<S> target, Fuzzer.Campaign campaign, Fuzzer.Progress progress) {
    private static final Duration TIME_FOR_REPEATS = Duration.ofSeconds(2);

    /** How often steps failed again in the same way, and whether it was each time and at the same step. */
    private record Replays(Repeats repeats, boolean steady) {}

    /** Returns the counterexample, or nothing if a call was only slow. */
    Optional<Counterexample> into(SequentialRun.Result<S> trial, @Nullable Plan plan) throws InterruptedException {
        Failure<S> failure = trial.failure().orElseThrow();
        for (FuzzTrial<S> plainer : target.plainer(failure)) {
            Reproducer<S> other = new Reproducer<>(plainer.target(), campaign, progress);
            Optional<Failure<S>> again =
                    other.failureOf(plainer.steps()).filter(it -> it.finding() == failure.finding());
            if (again.isPresent()) {
                trial.endWorker();
                return Optional.of(other.shrink(again.get(), other.replay(again.get()), null));
            }
        }
        Replays replays = replay(failure);
        if (failure.finding() == Finding.HANG && replays.repeats().failed() == 0) {
            trial.worker().join(campaign.grace().toMillis());
            if (!trial.worker().isAlive()) {
                progress.note("a call took over " + campaign.timeout().toSeconds()
                        + " s, but it returned and was not slow again, so it is no hang");
                return Optional.empty();
            }
        }
        trial.endWorker();
        return Optional.of(shrink(failure, replays, plan));
    }

    private Counterexample shrink(Failure<S> failure, Replays replays, @Nullable Plan plan)
            throws InterruptedException {
        if (replays.repeats().failed() > 0) {
            progress.note("step " + failure.calls().size() + " went wrong; shrinking");
            Duration time = replays.steady() ? campaign.within(20, 60) : campaign.within(1, 5);
            Shrinker<S> shrinker = new Shrinker<>(
                    target,
                    failure,
                    campaign.timeout(),
                    campaign.timeToShrink() == null ? time : campaign.timeToShrink(),
                    this::isAsSmallAsAKnownOne,
                    progress);
            Failure<S> small = shrinker.shrink(plan);
            boolean fully = !shrinker.exhausted();
            Repeats ofSmall = campaign.knows(target.save(small))
                    ? Repeats.UNTRIED
                    : replay(small).repeats();
            // Shrinking a hang is impatient. What it finds counts only if it outlasts the full timeout too.
            if (ofSmall.failed() > 0 || ofSmall.tries() == 0 || failure.finding() != Finding.HANG) {
                return FailureText.of(target, small, ofSmall, campaign.timeout(), fully);
            }
        }
        return FailureText.of(target, failure, replays.repeats(), campaign.timeout(), true);
    }

    private boolean isAsSmallAsAKnownOne(Failure<S> failure) {
        return campaign.known().stream()
                .filter(known -> known.input().size() >= failure.calls().size())
                .anyMatch(known -> known.resembles(target.save(failure)));
    }

    private Replays replay(Failure<S> failure) throws InterruptedException {
        BooleanSupplier timeIsUp = Fuzzer.after(TIME_FOR_REPEATS);
        int most = failure.finding() == Finding.HANG ? 1 : Repeats.MOST_TRIES;
        Repeats repeats = Repeats.UNTRIED;
        boolean steady = true;
        do {
            Optional<Failure<S>> again = failureOf(failure.steps()).filter(it -> it.finding() == failure.finding());
            repeats = repeats.and(again.isPresent());
            steady &= again.isPresent()
                    && again.get().calls().size() == failure.calls().size();
        } while (repeats.tries() < most && !timeIsUp.getAsBoolean());
        return new Replays(repeats, steady);
    }

    private Optional<Failure<S>> failureOf(List<S> steps) throws InterruptedException {
        SequentialRun.Limits limits =
                new SequentialRun.Limits(Long.MAX_VALUE, () -> false, campaign.timeout(), campaign.timeout());
        try {
            SequentialRun.Result<S> result = SequentialRun.run(target, steps, limits, progress);
            result.endWorker();
            return result.failure();
        } catch (UnusableMapException | NoVerdictException spoiledByTheFailure) {
            return Optional.empty();
        }
    }
}
