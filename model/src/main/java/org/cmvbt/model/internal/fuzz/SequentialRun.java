package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.cmvbt.shared.internal.process.Watchdog;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/** Makes steps on a new map or store, on a thread of their own, while the caller's thread watches for a hang. */
final class SequentialRun<S> {
    private static final long MILLIS_TO_END = 10;

    /**
     * What a trial came to.
     *
     * @param operations how many steps were made and checked
     * @param reachedLastStep whether the last step that was made is the last that was asked for
     * @param worker the thread that made them, which is still alive if it hangs
     * @param session null if creating it did not return
     */
    record Result<S>(
            int operations,
            Optional<Failure<S>> failure,
            boolean reachedLastStep,
            Thread worker,
            Target.@Nullable Session<S> session) {
        EventCounts events() {
            return session == null ? new EventCounts() : session.events();
        }

        // Only Thread.stop ends a loop that spins, and the map that it may leave broken is never used again.
        @SuppressWarnings({"removal", "deprecation"})
        void endWorker() throws InterruptedException {
            if (!worker.isAlive()) {
                return;
            }
            if (session != null) {
                session.abandon();
            }
            worker.interrupt();
            worker.join(MILLIS_TO_END);
            if (worker.isAlive() && Runtime.version().feature() < 20) {
                worker.stop();
                worker.join(MILLIS_TO_END);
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
    private volatile Target.@Nullable Session<S> session;

    // Guarded by this.
    private final List<PlayedStep<S>> calls = new ArrayList<>();
    private @Nullable PlayedStep<S> inFlight;
    private boolean reachedLastStep;
    private boolean failed;

    /** The position that the watchdog saw last, which is odd within a call. */
    private long watched;

    private @Nullable Throwable breakdown;

    private SequentialRun(Target<S> target, List<S> steps, Limits limits, Fuzzer.Progress progress) {
        this.limits = limits;
        this.target = target;
        this.progress = progress;
        this.worker = new Thread(() -> work(steps), "cmvbt-fuzz");
        worker.setDaemon(true);
    }

    /** Makes the steps until one goes wrong or a limit is reached. */
    static <S> Result<S> run(Target<S> target, List<S> steps, Limits limits, Fuzzer.Progress progress)
            throws InterruptedException {
        SequentialRun<S> trial = new SequentialRun<>(target, steps, limits, progress);
        trial.worker.start();
        try {
            return trial.watch();
        } finally {
            trial.stopping = true;
        }
    }

    private Result<S> watch() throws InterruptedException {
        while (Watchdog.hangs(Watchdog.endOf(worker), this::position, this::patience)) {
            Result<S> result = resultIfStillStuck();
            if (result != null && result.failure().isEmpty()) {
                result.endWorker();
                throw new UnusableMapException("creating or closing it did not return", null);
            } else if (result != null) {
                return result;
            }
        }
        return result();
    }

    private synchronized long position() {
        stopping = limits.timeIsUp().getAsBoolean();
        watched = 2L * calls.size() + (inFlight == null ? 0 : 1);
        return watched;
    }

    private synchronized Duration patience() {
        return watched % 2 == 0 && !failed ? limits.setUpPatience() : limits.patience();
    }

    /** Returns null if the worker has moved on at the last moment. */
    private synchronized @Nullable Result<S> resultIfStillStuck() {
        if (watched != position()) {
            return null;
        }
        if (inFlight != null) {
            record(new PlayedStep<>(
                    inFlight.step(), inFlight.expected(), new Outcome.Hung(List.of(worker.getStackTrace()))));
        }
        return result();
    }

    private synchronized Result<S> result() {
        if (failed) {
            return new Result<>(
                    calls.size(), Optional.of(new Failure<>(List.copyOf(calls))), reachedLastStep, worker, session);
        } else if (breakdown instanceof OutOfMemoryError outOfMemory) {
            throw outOfMemory;
        } else if (breakdown instanceof NoVerdictException || breakdown instanceof UnusableMapException) {
            throw (RuntimeException) breakdown;
        } else if (breakdown != null) {
            throw new UnusableMapException("it could not be created, loaded or closed", breakdown);
        }
        return new Result<>(calls.size(), Optional.empty(), reachedLastStep, worker, session);
    }

    private void work(List<S> steps) {
        try {
            progress.creating(target.source());
            Target.Session<S> opened = target.open();
            session = opened;
            play(steps, opened);
            opened.close();
        } catch (Throwable thrown) {
            Optional.ofNullable(session).ifPresent(Target.Session::abandon);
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
                inFlight = new PlayedStep<>(step, expected, new Outcome.Returned());
                reachedLastStep = i == steps.size() - 1;
            }
            Outcome outcome = session.play(step);
            if (!record(new PlayedStep<>(step, expected, outcome))) {
                return;
            }
            session.observe(step, outcome);
            made++;
        }
    }

    /** Returns whether all is still well. A call that returns after it was taken for hung is ignored. */
    private synchronized boolean record(PlayedStep<S> call) {
        if (!failed) {
            failed = !call.expected().allows(call.outcome());
            // Rows that were right are kept once, not twice.
            Outcome usual = call.expected().usual();
            calls.add(
                    usual != null && usual.equals(call.outcome())
                            ? new PlayedStep<>(call.step(), call.expected(), usual)
                            : call);
            inFlight = null;
        }
        return !failed;
    }
}
