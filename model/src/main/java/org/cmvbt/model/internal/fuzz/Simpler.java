package org.cmvbt.model.internal.fuzz;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.cmvbt.model.internal.fuzz.Step.Write;
import org.cmvbt.model.internal.history.Operation.Write.Kind;

/** Plainer forms of a map's steps, for the {@link Shrinker} to try. */
final class Simpler {
    private final Shrinker<Step> shrinker;

    Simpler(Shrinker<Step> shrinker) {
        this.shrinker = shrinker;
    }

    /** Many failures concern one key, or one kind of write, or no read. Each guess takes a single trial. */
    void guess() throws InterruptedException {
        Step last = shrinker.steps().get(shrinker.steps().size() - 1);
        Set<Long> keys = keysOf(List.of(last));
        shrinker.keepLastAnd(
                step -> step instanceof Step.Opening || (step instanceof Write write && keys.contains(write.key())));
        shrinker.keepLastAnd(
                step -> step instanceof Write write && last instanceof Write failed && write.kind() == failed.kind());
        shrinker.keepLastAnd(step -> step instanceof Write);
    }

    void simplify() throws InterruptedException {
        dropKeys();
        avoidTimeTravel();
        shrinker.simplify(Simpler::asPut);
        shrinker.simplify(Simpler::withPlainValue);
        shrinker.simplify(Simpler::withWholeRange);
        sortWrites();
        renameKeys();
    }

    /** An insert and its delete can often go only together. */
    private void dropKeys() throws InterruptedException {
        for (long key : keysOf(shrinker.steps())) {
            if (shrinker.exhausted()) {
                return;
            }
            shrinker.attempt(shrinker.steps().stream()
                    .filter(step -> !(step instanceof Write write && write.key() == key))
                    .toList());
        }
    }

    private void avoidTimeTravel() throws InterruptedException {
        for (Step step : shrinker.steps()) {
            if ((step instanceof Step.OpenAt || step instanceof Step.Reopen) && !shrinker.exhausted()) {
                shrinker.attempt(withoutTimeTravel(shrinker.steps(), (Step.Opening) step));
            }
        }
    }

    /** Writes of one kind in key order can be told as a loop. */
    private void sortWrites() throws InterruptedException {
        int from = 0;
        while (from < shrinker.steps().size() && !shrinker.exhausted()) {
            List<Step> steps = new ArrayList<>(shrinker.steps());
            int to = from + 1;
            while (to < steps.size()
                    && steps.get(from) instanceof Write first
                    && steps.get(to) instanceof Write write
                    && write.kind() == first.kind()) {
                to++;
            }
            steps.subList(from, to).sort(Comparator.comparingLong(step -> ((Write) step).key()));
            if (!shrinker.attempt(steps) && to == shrinker.steps().size()) {
                // The step that goes wrong may have to stay the last.
                steps = new ArrayList<>(shrinker.steps());
                steps.subList(from, to - 1).sort(Comparator.comparingLong(step -> ((Write) step).key()));
                shrinker.attempt(steps);
            }
            from = to;
        }
    }

    /** Numbers the keys 1, 2, 3 in their order. If some must stay as they are, it renames those that need not. */
    private void renameKeys() throws InterruptedException {
        List<Long> keys = List.copyOf(keysOf(shrinker.steps()));
        if (keys.isEmpty() || (keys.get(0) == 1 && keys.get(keys.size() - 1) == keys.size())) {
            return;
        }
        if (shrinker.attempt(shrinker.steps().stream()
                .map(step -> step.withKeys(key -> Collections.binarySearch(keys, key) + 1L))
                .toList())) {
            return;
        }
        for (long key : keys) {
            if (shrinker.exhausted()) {
                return;
            }
            long plain = lowestUnusedKey();
            if (key < 1 || key > plain) {
                shrinker.attempt(shrinker.steps().stream()
                        .map(step -> step.withKeys(old -> old == key ? plain : old))
                        .toList());
            }
        }
    }

    private long lowestUnusedKey() {
        Set<Long> used = keysOf(shrinker.steps());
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

    private static Step asPut(Step step) {
        return step instanceof Write write ? new Write(write.id(), Kind.PUT, write.key(), 1, write.value()) : step;
    }

    private static Step withPlainValue(Step step) {
        return step instanceof Write write ? new Write(write.id(), write.kind(), write.key(), 1, 1) : step;
    }

    private static Step withWholeRange(Step step) {
        if (step instanceof Step.Scan scan) {
            return new Step.Scan(scan.snapshot(), Step.Range.ALL);
        } else if (step instanceof Step.Iterate iterate) {
            return new Step.Iterate(iterate.id(), iterate.snapshot(), Step.Range.ALL);
        } else if (step instanceof Step.Navigate navigate) {
            return new Step.Navigate(navigate.snapshot(), View.WHOLE, navigate.query(), navigate.key());
        }
        return step;
    }

    /** Opens the snapshot back when its version was the newest. */
    private static List<Step> withoutTimeTravel(List<Step> steps, Step.Opening travel) {
        List<Step> changed = new ArrayList<>(steps);
        if (!changed.remove(travel)) {
            return steps;
        }
        int position = 0;
        for (int i = 0; i < changed.size(); i++) {
            Step step = changed.get(i);
            if (travel instanceof Step.OpenAt openAt && step instanceof Write write && write.id() == openAt.write()) {
                position = openAt.justBefore() ? i : i + 1;
            } else if (travel instanceof Step.Reopen reopen
                    && step instanceof Step.Opening original
                    && original.id() == reopen.snapshot()) {
                position = i + 1;
            }
        }
        changed.add(position, new Step.Open(travel.id(), false));
        return changed;
    }
}
