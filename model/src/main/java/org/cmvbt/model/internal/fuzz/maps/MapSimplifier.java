package org.cmvbt.model.internal.fuzz.maps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.cmvbt.model.internal.fuzz.Shrinker;
import org.cmvbt.model.internal.fuzz.maps.MapStep.Write;
import org.cmvbt.model.internal.history.Operation.Write.Kind;

/** Plainer forms of a map's steps, for the {@link Shrinker} to try. */
final class MapSimplifier {
    /** A step that takes so many rows can mostly do without those that took the first few. */
    private static final int MANY_ROWS = 100;

    private final Shrinker<MapStep> shrinker;

    MapSimplifier(Shrinker<MapStep> shrinker) {
        this.shrinker = shrinker;
    }

    /** Many failures concern one key, or one kind of write, or no read. Each guess takes a single trial. */
    void guess() throws InterruptedException {
        MapStep last = shrinker.steps().get(shrinker.steps().size() - 1);
        Set<Long> keys = keysOf(List.of(last));
        shrinker.keepLastAnd(
                step -> step instanceof MapStep.Opening || (step instanceof Write write && keys.contains(write.key())));
        shrinker.keepLastAnd(
                step -> step instanceof Write write && last instanceof Write failed && write.kind() == failed.kind());
        shrinker.keepLastAnd(step -> step instanceof Write);
    }

    void simplify() throws InterruptedException {
        dropKeys();
        avoidTimeTravel();
        shrinker.simplify(MapSimplifier::asPut);
        shrinker.simplify(MapSimplifier::withPlainValue);
        shrinker.simplify(MapSimplifier::withWholeRange);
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
        for (MapStep step : shrinker.steps()) {
            if ((step instanceof MapStep.OpenAt || step instanceof MapStep.Reopen) && !shrinker.exhausted()) {
                shrinker.attempt(withoutTimeTravel(shrinker.steps(), (MapStep.Opening) step));
            }
        }
    }

    /** Writes of one kind in key order can be told as a loop. */
    private void sortWrites() throws InterruptedException {
        int from = 0;
        while (from < shrinker.steps().size() && !shrinker.exhausted()) {
            List<MapStep> steps = new ArrayList<>(shrinker.steps());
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

    private static NavigableSet<Long> keysOf(List<MapStep> steps) {
        NavigableSet<Long> keys = new TreeSet<>();
        for (MapStep step : steps) {
            step.withKeys(key -> {
                keys.add(key);
                return key;
            });
        }
        return keys;
    }

    private static MapStep asPut(MapStep step) {
        return step instanceof Write write ? new Write(write.id(), Kind.PUT, write.key(), 1, write.value()) : step;
    }

    private static MapStep withPlainValue(MapStep step) {
        return step instanceof Write write ? new Write(write.id(), write.kind(), write.key(), 1, 1) : step;
    }

    private static MapStep withWholeRange(MapStep step) {
        if (step instanceof MapStep.Scan scan) {
            return new MapStep.Scan(scan.snapshot(), MapStep.Range.ALL);
        } else if (step instanceof MapStep.Advance advance) {
            return new MapStep.Advance(advance.iterator(), Math.max(advance.rows(), MANY_ROWS));
        } else if (step instanceof MapStep.Since since) {
            return new MapStep.Since(since.snapshot(), since.older(), MapStep.Range.ALL, since.writes());
        } else if (step instanceof MapStep.Iterate iterate) {
            return new MapStep.Iterate(iterate.id(), iterate.snapshot(), MapStep.Range.ALL);
        } else if (step instanceof MapStep.Navigate navigate) {
            return new MapStep.Navigate(navigate.snapshot(), MapView.WHOLE, navigate.query(), navigate.key());
        }
        return step;
    }

    /** Opens the snapshot back when its version was the newest. */
    private static List<MapStep> withoutTimeTravel(List<MapStep> steps, MapStep.Opening travel) {
        List<MapStep> changed = new ArrayList<>(steps);
        if (!changed.remove(travel)) {
            return steps;
        }
        int position = 0;
        for (int i = 0; i < changed.size(); i++) {
            MapStep step = changed.get(i);
            if (travel instanceof MapStep.OpenAt openAt
                    && step instanceof Write write
                    && write.id() == openAt.write()) {
                position = openAt.justBefore() ? i : i + 1;
            } else if (travel instanceof MapStep.Reopen reopen
                    && step instanceof MapStep.Opening original
                    && original.id() == reopen.snapshot()) {
                position = i + 1;
            }
        }
        changed.add(position, new MapStep.Open(travel.id(), false));
        return changed;
    }
}
