package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cmvbt.model.internal.fuzz.Counterexample.Finding;
import org.cmvbt.model.internal.fuzz.Fuzzer.Progress;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.search.DeltaDebugging;
import org.jspecify.annotations.Nullable;

/**
 * Makes a failure small: its plan is cut down, then steps are dropped and made plainer for as long as the map still
 * fails in the same way. Each failure that it keeps did happen, even if the map does not fail every time.
 */
public final class Shrinker<S> {
    private static final int MAX_PLAN_TRIALS = 100;
    private static final int MAX_THREADS_LEFT_BEHIND = 24;

    private final Target<S> target;
    private final Duration timeout;
    private final Duration timeLimit;
    private final Predicate<Failure<S>> smallEnough;
    private final Progress progress;
    private final List<Thread> leftBehind = new ArrayList<>();
    private Failure<S> best;

    // The time starts anew whenever the failure has been halved, since the first trials on a slow store may use it up.
    private int sizeToBeat;
    private volatile BooleanSupplier timeIsUp;

    Shrinker(
            Target<S> target,
            Failure<S> failure,
            Duration timeout,
            Duration timeLimit,
            Predicate<Failure<S>> smallEnough,
            Progress progress) {
        this.target = target;
        this.best = failure;
        this.timeout = timeout;
        this.timeLimit = timeLimit;
        this.smallEnough = smallEnough;
        this.sizeToBeat = failure.calls().size() / 2;
        this.timeIsUp = Fuzzer.after(timeLimit);
        this.progress = progress;
    }

    Failure<S> shrink(@Nullable Plan plan) throws InterruptedException {
        // Each hang costs a wait, and maybe a thread, so skip the plan, whose shrinking gains little per trial.
        if (plan != null && best.finding() != Finding.HANG) {
            shrinkPlan(plan);
        }
        shrinkSteps();
        return best;
    }

    /** Returns the steps of the smallest failure so far. */
    public List<S> steps() {
        return best.steps();
    }

    /** Returns the last call of the smallest failure so far. */
    public PlayedStep<S> last() {
        return best.last();
    }

    private void shrinkPlan(Plan plan) throws InterruptedException {
        BooleanSupplier halfTime = Fuzzer.after(timeLimit.dividedBy(2));
        Iterator<Plan> smaller = plan.smaller().iterator();
        for (int trials = 0; trials < MAX_PLAN_TRIALS && smaller.hasNext() && !halfTime.getAsBoolean(); trials++) {
            Plan candidate = smaller.next();
            if (attempt(target.script(candidate))) {
                smaller = candidate.smaller().iterator();
            }
        }
    }

    private void shrinkSteps() throws InterruptedException {
        target.guess(this);
        List<S> before;
        do {
            before = best.steps();
            dropChunks();
            target.simplify(this);
        } while (!best.steps().equals(before) && !exhausted());
    }

    /** Tries the last step with only those before it that pass a test. */
    public void keepLastAnd(Predicate<S> kept) throws InterruptedException {
        List<S> steps = new ArrayList<>(best.steps());
        steps.subList(0, steps.size() - 1).removeIf(kept.negate());
        attempt(steps);
    }

    private void dropChunks() throws InterruptedException {
        DeltaDebugging.shrink(
                () -> best.steps().subList(0, best.calls().size() - 1),
                rest -> attempt(
                        Stream.concat(rest.stream(), Stream.of(best.last().step()))
                                .toList()),
                this::exhausted);
    }

    /** Changes all steps at once if it can, or else as many as it can. */
    public void simplify(UnaryOperator<S> change) throws InterruptedException {
        simplify(change, 0, best.calls().size());
    }

    private void simplify(UnaryOperator<S> change, int from, int to) throws InterruptedException {
        if (exhausted() || from >= best.calls().size()) {
            return;
        }
        List<S> steps = new ArrayList<>(best.steps());
        steps.subList(from, Math.min(to, steps.size())).replaceAll(change);
        if (!steps.equals(best.steps()) && !attempt(steps) && to - from > 1) {
            simplify(change, from, (from + to) / 2);
            simplify(change, (from + to) / 2, to);
        }
    }

    /** Tries other steps, and keeps them if they fail in the same way and no later. */
    public boolean attempt(List<S> steps) throws InterruptedException {
        if (exhausted() || steps.equals(best.steps())) {
            return false;
        }
        Duration patience =
                best.finding() == Finding.HANG ? timeout.dividedBy(50).plusMillis(30) : timeout;
        SequentialRun.Result<S> result;
        try {
            result = SequentialRun.run(
                    target,
                    steps,
                    new SequentialRun.Limits(best.calls().size(), this::exhausted, patience, timeout),
                    progress);
        } catch (UnusableMapException | NoVerdictException spoiledByTheFailure) {
            return false;
        }
        result.endWorker();
        leftBehind.add(result.worker());
        leftBehind.removeIf(thread -> !thread.isAlive());
        Failure<S> failure = result.failure().orElse(null);
        if (failure == null || failure.finding() != best.finding()) {
            return false;
        }
        // With so little patience, some other call may look hung only because the machine is busy.
        if (failure.finding() == Finding.HANG && !result.reachedLastStep()) {
            return false;
        }
        best = failure;
        if (smallEnough.test(failure)) {
            timeIsUp = () -> true;
        } else if (failure.calls().size() <= sizeToBeat) {
            sizeToBeat = failure.calls().size() / 2;
            timeIsUp = Fuzzer.after(timeLimit);
        }
        return true;
    }

    public boolean exhausted() {
        return leftBehind.size() >= MAX_THREADS_LEFT_BEHIND || timeIsUp.getAsBoolean();
    }
}
