package org.cmvbt.model.internal.fuzz;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.jspecify.annotations.Nullable;

/** Makes steps on a new map, on a thread of their own, while the caller's thread watches for a hang. */
final class Trial {
    private static final long TICK_MILLIS = 10;

    /**
     * What a trial came to.
     *
     * @param operations how many steps were made and checked
     * @param worker the thread that made them, which is still alive if it hangs and nothing could end it
     */
    record Result(int operations, Optional<Failure> failure, Thread worker) {}

    /**
     * When a trial ends early.
     *
     * @param operations how many steps it may make
     * @param patience how long one call may take
     * @param setUpPatience how long creating or closing the map may take
     */
    record Limits(long operations, BooleanSupplier timeIsUp, Duration patience, Duration setUpPatience) {}

    private final Subject subject;
    private final Limits limits;
    private final Thread worker;
    private volatile boolean stopping;

    // Guarded by this.
    private final List<Call> calls = new ArrayList<>();
    private @Nullable Call inFlight;
    private boolean failed;
    private @Nullable Throwable breakdown;

    private Trial(Subject subject, List<Step> steps, Limits limits) {
        this.limits = limits;
        this.subject = subject;
        this.worker = new Thread(() -> work(steps), "cmvbt-fuzz");
        worker.setDaemon(true);
    }

    /** Makes the steps until one goes wrong or a limit is reached. */
    static Result run(Subject subject, List<Step> steps, Limits limits) throws InterruptedException {
        Trial trial = new Trial(subject, steps, limits);
        trial.worker.start();
        try {
            return trial.watch();
        } finally {
            trial.stopping = true;
        }
    }

    private Result watch() throws InterruptedException {
        // Counting ticks, not reading the clock, keeps a pause of the whole JVM from looking like a hang.
        long stillMillis = 0;
        int seen = -1;
        for (worker.join(TICK_MILLIS); worker.isAlive(); worker.join(TICK_MILLIS)) {
            stopping = limits.timeIsUp().getAsBoolean();
            Result result;
            synchronized (this) {
                int progress = 2 * calls.size() + (inFlight == null ? 0 : 1);
                stillMillis = progress == seen ? stillMillis + TICK_MILLIS : 0;
                seen = progress;
                if (stillMillis < (inFlight == null ? limits.setUpPatience() : limits.patience()).toMillis()) {
                    continue;
                }
                if (inFlight != null) {
                    record(new Call(
                            inFlight.step(), inFlight.expected(), new Outcome.Hung(List.of(worker.getStackTrace()))));
                }
                result = result();
            }
            endWorker();
            if (result.failure().isEmpty()) {
                throw new UnusableMapException("creating or closing the map did not return", null);
            }
            return result;
        }
        return result();
    }

    private synchronized Result result() {
        if (failed) {
            return new Result(calls.size(), Optional.of(new Failure(List.copyOf(calls))), worker);
        } else if (breakdown instanceof OutOfMemoryError outOfMemory) {
            throw outOfMemory;
        } else if (breakdown != null) {
            throw new UnusableMapException("the map could not be created, loaded or closed", breakdown);
        }
        return new Result(calls.size(), Optional.empty(), worker);
    }

    // Only Thread.stop ends a loop that spins, and the map that it may leave broken is never used again.
    @SuppressWarnings({"removal", "deprecation"})
    private void endWorker() throws InterruptedException {
        stopping = true;
        worker.interrupt();
        worker.join(TICK_MILLIS);
        if (worker.isAlive() && Runtime.version().feature() < 20) {
            worker.stop();
            worker.join(TICK_MILLIS);
        }
    }

    private void work(List<Step> steps) {
        try {
            MultiversionMap<Long, Long> map = subject.factory().call();
            Player player = new Player(requireNonNull(map, "the factory returned null"), Snapshot::asMap);
            Judge judge = new Judge(player, subject.keepsAllVersions());
            play(steps, player, judge);
            if (map instanceof AutoCloseable closeable) {
                judge.openSnapshots().forEach(snapshot -> player.play(new Step.Close(snapshot)));
                closeable.close();
            }
        } catch (Throwable thrown) {
            synchronized (this) {
                breakdown = thrown;
            }
        }
    }

    private void play(List<Step> steps, Player player, Judge judge) {
        int made = 0;
        for (Step planned : steps) {
            if (stopping || made == limits.operations()) {
                return;
            }
            Step step = judge.admit(planned);
            if (step == null) {
                continue;
            }
            Expectation expected = judge.expect(step);
            synchronized (this) {
                inFlight = new Call(step, expected, new Outcome.Returned());
            }
            Outcome outcome = player.play(step);
            if (!record(new Call(step, expected, outcome))) {
                return;
            }
            judge.observe(step, outcome);
            made++;
        }
    }

    /** Returns whether all is still well. A call that returns after it was taken for hung is ignored. */
    private synchronized boolean record(Call call) {
        if (!failed) {
            failed = !call.expected().allows(call.outcome());
            // Rows that were right are kept once, not twice.
            calls.add(
                    !failed && call.expected() instanceof Expectation.Exactly exactly
                            ? new Call(call.step(), exactly, exactly.expected())
                            : call);
            inFlight = null;
        }
        return !failed;
    }
}
