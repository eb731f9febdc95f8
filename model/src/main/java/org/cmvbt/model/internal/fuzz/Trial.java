package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Makes steps on a new map or store, on a thread of their own, while the caller's thread watches for a hang. */
final class Trial<S> {
    private static final long TICK_MILLIS = 10;

    /**
     * What a trial came to.
     *
     * @param operations how many steps were made and checked
     * @param reachedLastStep whether the last step that was made is the last that was asked for
     * @param worker the thread that made them, which is still alive if it hangs
     */
    record Result<S>(int operations, Optional<Failure<S>> failure, boolean reachedLastStep, Thread worker) {
        // Only Thread.stop ends a loop that spins, and the map that it may leave broken is never used again.
        @SuppressWarnings({"removal", "deprecation"})
        void endWorker() throws InterruptedException {
            if (!worker.isAlive()) {
                return;
            }
            worker.interrupt();
            worker.join(TICK_MILLIS);
            if (worker.isAlive() && Runtime.version().feature() < 20) {
                worker.stop();
                worker.join(TICK_MILLIS);
            }
        }
    }

    /**
     * When a trial ends early.
     *
     * @param operations how many steps it may make
     * @param patience how long one call may take
     * @param setUpPatience how long creating or closing the map may take
     */
    record Limits(long operations, BooleanSupplier timeIsUp, Duration patience, Duration setUpPatience) {}

    private final Target<S> target;
    private final Fuzzer.Progress progress;
    private final Limits limits;
    private final Thread worker;
    private volatile boolean stopping;

    // Guarded by this.
    private final List<Call<S>> calls = new ArrayList<>();
    private @Nullable Call<S> inFlight;
    private boolean reachedLastStep;
    private boolean failed;
    private @Nullable Throwable breakdown;

    private Trial(Target<S> target, List<S> steps, Limits limits, Fuzzer.Progress progress) {
        this.limits = limits;
        this.target = target;
        this.progress = progress;
        this.worker = new Thread(() -> work(steps), "cmvbt-fuzz");
        worker.setDaemon(true);
    }

    /** Makes the steps until one goes wrong or a limit is reached. */
    static <S> Result<S> run(Target<S> target, List<S> steps, Limits limits, Fuzzer.Progress progress)
            throws InterruptedException {
        Trial<S> trial = new Trial<>(target, steps, limits, progress);
        trial.worker.start();
        try {
            return trial.watch();
        } finally {
            trial.stopping = true;
        }
    }

    private Result<S> watch() throws InterruptedException {
        // Counting ticks, not reading the clock, keeps a pause of the whole JVM from looking like a hang.
        long stillMillis = 0;
        int seen = -1;
        for (worker.join(TICK_MILLIS); worker.isAlive(); worker.join(TICK_MILLIS)) {
            stopping = limits.timeIsUp().getAsBoolean();
            Result<S> result;
            synchronized (this) {
                int position = 2 * calls.size() + (inFlight == null ? 0 : 1);
                stillMillis = position == seen ? stillMillis + TICK_MILLIS : 0;
                seen = position;
                if (stillMillis
                        < (inFlight == null && !failed ? limits.setUpPatience() : limits.patience()).toMillis()) {
                    continue;
                }
                if (inFlight != null) {
                    record(new Call<>(
                            inFlight.step(), inFlight.expected(), new Outcome.Hung(List.of(worker.getStackTrace()))));
                }
                result = result();
            }
            if (result.failure().isEmpty()) {
                result.endWorker();
                throw new UnusableMapException("creating or closing it did not return", null);
            }
            return result;
        }
        return result();
    }

    private synchronized Result<S> result() {
        if (failed) {
            return new Result<>(calls.size(), Optional.of(new Failure<>(List.copyOf(calls))), reachedLastStep, worker);
        } else if (breakdown instanceof OutOfMemoryError outOfMemory) {
            throw outOfMemory;
        } else if (breakdown != null) {
            throw new UnusableMapException("it could not be created, loaded or closed", breakdown);
        }
        return new Result<>(calls.size(), Optional.empty(), reachedLastStep, worker);
    }

    private void work(List<S> steps) {
        try {
            progress.creating(target.source());
            Target.Session<S> session = target.open();
            play(steps, session);
            session.close();
        } catch (Throwable thrown) {
            synchronized (this) {
                breakdown = thrown;
            }
        }
    }

    private void play(List<S> steps, Target.Session<S> session) {
        int made = 0;
        for (int i = 0; i < steps.size() && !stopping && made < limits.operations(); i++) {
            S step = session.admit(steps.get(i));
            if (step == null) {
                continue;
            }
            Expectation expected = session.expect(step);
            progress.calling(0, () -> target.source(step));
            synchronized (this) {
                inFlight = new Call<>(step, expected, new Outcome.Returned());
                reachedLastStep = i == steps.size() - 1;
            }
            Outcome outcome = session.play(step);
            if (!record(new Call<>(step, expected, outcome))) {
                return;
            }
            session.observe(step, outcome);
            made++;
        }
    }

    /** Returns whether all is still well. A call that returns after it was taken for hung is ignored. */
    private synchronized boolean record(Call<S> call) {
        if (!failed) {
            failed = !call.expected().allows(call.outcome());
            // Rows that were right are kept once, not twice.
            Outcome usual = call.expected().usual();
            calls.add(
                    usual != null && usual.equals(call.outcome())
                            ? new Call<>(call.step(), call.expected(), usual)
                            : call);
            inFlight = null;
        }
        return !failed;
    }
}
