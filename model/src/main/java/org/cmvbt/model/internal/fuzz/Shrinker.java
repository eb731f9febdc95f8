package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import net.jqwik.api.Shrinkable;
import org.cmvbt.model.internal.fuzz.Counterexample.Finding;
import org.cmvbt.model.internal.fuzz.Step.Write;

/**
 * Makes a failure small: jqwik shrinks its plan, then steps are dropped and made plainer for as long as the map still
 * fails in the same way. Each failure that it keeps did happen, even if the map does not fail every time.
 */
final class Shrinker {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(60);
    private static final int MAX_PLAN_TRIALS = 100;
    private static final int MAX_THREADS_LEFT_BEHIND = 24;

    private final Subject subject;
    private final Duration timeout;
    private final long startNanos = System.nanoTime();
    private final List<Thread> leftBehind = new ArrayList<>();
    private Failure best;

    private Shrinker(Subject subject, Failure failure, Duration timeout) {
        this.subject = subject;
        this.best = failure;
        this.timeout = timeout;
    }

    static Failure shrink(Subject subject, Shrinkable<Plan> plan, Failure failure, Duration timeout)
            throws InterruptedException {
        Shrinker shrinker = new Shrinker(subject, failure, timeout);
        if (failure.finding() != Finding.HANG) {
            shrinker.shrinkPlan(plan);
            shrinker.shrinkSteps();
            return shrinker.best;
        }
        // Each hang costs a wait, and maybe a thread, so skip the plan, whose shrinking gains little per trial.
        shrinker.shrinkSteps();
        // Shrinking was impatient. What it found counts only if it outlasts the full timeout too.
        return Trial.run(
                        subject, shrinker.best.steps(), new Trial.Limits(Long.MAX_VALUE, () -> false, timeout, timeout))
                .failure()
                .orElse(failure);
    }

    private void shrinkPlan(Shrinkable<Plan> plan) throws InterruptedException {
        Iterator<Shrinkable<Plan>> smaller = plan.shrink().iterator();
        for (int trials = 0; trials < MAX_PLAN_TRIALS && smaller.hasNext(); trials++) {
            Shrinkable<Plan> candidate = smaller.next();
            if (attempt(Script.of(candidate.value()))) {
                smaller = candidate.shrink().iterator();
            }
        }
    }

    private void shrinkSteps() throws InterruptedException {
        guess();
        List<Step> before;
        do {
            before = best.steps();
            dropChunks();
            dropKeys();
            avoidTimeTravel();
            simplify(Simpler::asPut);
            simplify(Simpler::withPlainValue);
            simplify(Simpler::withWholeRange);
            sortWrites();
            renameKeys();
        } while (!best.steps().equals(before) && !exhausted());
    }

    /** Many failures concern one key, or one kind of write, or no read. Each guess takes a single trial. */
    private void guess() throws InterruptedException {
        Step last = best.last().step();
        Set<Long> keys = keysOf(List.of(last));
        keepLastAnd(
                step -> step instanceof Step.Opening || (step instanceof Write write && keys.contains(write.key())));
        keepLastAnd(
                step -> step instanceof Write write && last instanceof Write failed && write.kind() == failed.kind());
        keepLastAnd(step -> step instanceof Write);
    }

    private void keepLastAnd(Predicate<Step> kept) throws InterruptedException {
        List<Step> steps = new ArrayList<>(best.steps());
        steps.subList(0, steps.size() - 1).removeIf(kept.negate());
        attempt(steps);
    }

    /** Delta debugging: drops halves, then quarters, down to single steps. */
    private void dropChunks() throws InterruptedException {
        for (int chunk = Integer.highestOneBit(best.calls().size()); chunk > 0; chunk /= 2) {
            int from = 0;
            while (from < best.calls().size() - 1 && !exhausted()) {
                List<Step> steps = new ArrayList<>(best.steps());
                steps.subList(from, Math.min(from + chunk, steps.size() - 1)).clear();
                if (!attempt(steps)) {
                    from += chunk;
                }
            }
        }
    }

    /** An insert and its delete can often go only together. */
    private void dropKeys() throws InterruptedException {
        for (long key : keysOf(best.steps())) {
            if (exhausted()) {
                return;
            }
            attempt(best.steps().stream()
                    .filter(step -> !(step instanceof Write write && write.key() == key))
                    .toList());
        }
    }

    /** Changes all steps at once if it can, or else as many as it can. */
    private void simplify(UnaryOperator<Step> change) throws InterruptedException {
        simplify(change, 0, best.calls().size());
    }

    private void simplify(UnaryOperator<Step> change, int from, int to) throws InterruptedException {
        if (exhausted() || from >= best.calls().size()) {
            return;
        }
        List<Step> steps = new ArrayList<>(best.steps());
        steps.subList(from, Math.min(to, steps.size())).replaceAll(change);
        if (!steps.equals(best.steps()) && !attempt(steps) && to - from > 1) {
            simplify(change, from, (from + to) / 2);
            simplify(change, (from + to) / 2, to);
        }
    }

    private void avoidTimeTravel() throws InterruptedException {
        for (Step step : best.steps()) {
            if ((step instanceof Step.OpenAt || step instanceof Step.Reopen) && !exhausted()) {
                attempt(Simpler.withoutTimeTravel(best.steps(), (Step.Opening) step));
            }
        }
    }

    /** Writes of one kind in key order can be told as a loop. */
    private void sortWrites() throws InterruptedException {
        int from = 0;
        while (from < best.calls().size() && !exhausted()) {
            List<Step> steps = new ArrayList<>(best.steps());
            int to = from + 1;
            while (to < steps.size()
                    && steps.get(from) instanceof Write first
                    && steps.get(to) instanceof Write write
                    && write.kind() == first.kind()) {
                to++;
            }
            steps.subList(from, to).sort(Comparator.comparingLong(step -> ((Write) step).key()));
            if (!attempt(steps) && to == best.calls().size()) {
                // The step that goes wrong may have to stay the last.
                steps = new ArrayList<>(best.steps());
                steps.subList(from, to - 1).sort(Comparator.comparingLong(step -> ((Write) step).key()));
                attempt(steps);
            }
            from = to;
        }
    }

    /** Numbers the keys 1, 2, 3 in their order. If some must stay as they are, it renames those that need not. */
    private void renameKeys() throws InterruptedException {
        List<Long> keys = List.copyOf(keysOf(best.steps()));
        if (keys.isEmpty() || (keys.get(0) == 1 && keys.get(keys.size() - 1) == keys.size())) {
            return;
        }
        if (attempt(best.steps().stream()
                .map(step -> step.withKeys(key -> Collections.binarySearch(keys, key) + 1L))
                .toList())) {
            return;
        }
        for (long key : keys) {
            if (exhausted()) {
                return;
            }
            long plain = lowestUnusedKey();
            if (key < 1 || key > plain) {
                attempt(best.steps().stream()
                        .map(step -> step.withKeys(old -> old == key ? plain : old))
                        .toList());
            }
        }
    }

    private long lowestUnusedKey() {
        Set<Long> used = keysOf(best.steps());
        long key = 1;
        while (used.contains(key)) {
            key++;
        }
        return key;
    }

    private static NavigableSet<Long> keysOf(List<Step> steps) {
        NavigableSet<Long> keys = new TreeSet<>();
        for (Step step : steps) {
            step.withKeys(key -> {
                keys.add(key);
                return key;
            });
        }
        return keys;
    }

    /** Tries other steps, and keeps them if they fail in the same way and no later. */
    private boolean attempt(List<Step> steps) throws InterruptedException {
        if (exhausted() || steps.equals(best.steps())) {
            return false;
        }
        Duration patience =
                best.finding() == Finding.HANG ? timeout.dividedBy(50).plusMillis(30) : timeout;
        Trial.Result result =
                Trial.run(subject, steps, new Trial.Limits(best.calls().size(), this::exhausted, patience, timeout));
        leftBehind.add(result.worker());
        leftBehind.removeIf(thread -> !thread.isAlive());
        Failure failure = result.failure().orElse(null);
        if (failure == null || failure.finding() != best.finding()) {
            return false;
        }
        // With so little patience, some other call may look hung only because the machine is busy.
        Step hung = failure.last().step();
        if (failure.finding() == Finding.HANG
                && !(hung instanceof Step.OpenAt)
                && !hung.equals(steps.get(steps.size() - 1))) {
            return false;
        }
        best = failure;
        return true;
    }

    private boolean exhausted() {
        return leftBehind.size() >= MAX_THREADS_LEFT_BEHIND || System.nanoTime() - startNanos > TIME_LIMIT.toNanos();
    }
}
