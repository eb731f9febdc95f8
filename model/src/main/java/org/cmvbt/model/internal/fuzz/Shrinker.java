package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import net.jqwik.api.Shrinkable;
import org.cmvbt.model.internal.fuzz.Counterexample.Finding;
import org.cmvbt.model.internal.fuzz.Fuzzer.Progress;

/**
 * Makes a failure small: jqwik shrinks its plan, then steps are dropped and made plainer for as long as the map still
 * fails in the same way. Each failure that it keeps did happen, even if the map does not fail every time.
 */
public final class Shrinker<S> {
    private static final int MAX_PLAN_TRIALS = 100;
    private static final int MAX_THREADS_LEFT_BEHIND = 24;

    private final Target<S> target;
    private final Duration timeout;
    private final BooleanSupplier timeIsUp;
    private final Progress progress;
    private final List<Thread> leftBehind = new ArrayList<>();
    private Failure<S> best;

    Shrinker(Target<S> target, Failure<S> failure, Duration timeout, Duration timeLimit, Progress progress) {
        this.target = target;
        this.best = failure;
        this.timeout = timeout;
        this.timeIsUp = Fuzzer.after(timeLimit);
        this.progress = progress;
    }

    Failure<S> shrink(Shrinkable<Plan> plan) throws InterruptedException {
        // Each hang costs a wait, and maybe a thread, so skip the plan, whose shrinking gains little per trial.
        if (best.finding() != Finding.HANG) {
            shrinkPlan(plan);
        }
        shrinkSteps();
        return best;
    }

    /** Returns the steps of the smallest failure so far. */
    public List<S> steps() {
        return best.steps();
    }

    private void shrinkPlan(Shrinkable<Plan> plan) throws InterruptedException {
        Iterator<Shrinkable<Plan>> smaller = plan.shrink().iterator();
        for (int trials = 0; trials < MAX_PLAN_TRIALS && smaller.hasNext(); trials++) {
            Shrinkable<Plan> candidate = smaller.next();
            if (attempt(target.script(candidate.value()))) {
                smaller = candidate.shrink().iterator();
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

    /** Delta debugging: drops halves, then quarters, down to single steps. */
    private void dropChunks() throws InterruptedException {
        for (int chunk = Integer.highestOneBit(best.calls().size()); chunk > 0; chunk /= 2) {
            int from = 0;
            while (from < best.calls().size() - 1 && !exhausted()) {
                List<S> steps = new ArrayList<>(best.steps());
                steps.subList(from, Math.min(from + chunk, steps.size() - 1)).clear();
                if (!attempt(steps)) {
                    from += chunk;
                }
            }
        }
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
        Trial.Result<S> result;
        try {
            result = Trial.run(
                    target, steps, new Trial.Limits(best.calls().size(), this::exhausted, patience, timeout), progress);
        } catch (UnusableMapException spoiledByTheFailure) {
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
        return true;
    }

    public boolean exhausted() {
        return leftBehind.size() >= MAX_THREADS_LEFT_BEHIND || timeIsUp.getAsBoolean();
    }
}
