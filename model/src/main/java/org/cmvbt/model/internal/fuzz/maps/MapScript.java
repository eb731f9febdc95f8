package org.cmvbt.model.internal.fuzz.maps;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.cmvbt.model.internal.fuzz.Plan;
import org.cmvbt.model.internal.fuzz.Plan.Phase;
import org.cmvbt.model.internal.fuzz.Plan.Trend;
import org.cmvbt.model.internal.fuzz.maps.MapStep.Range;
import org.cmvbt.model.internal.fuzz.maps.MapStep.Write;
import org.cmvbt.model.internal.history.Operation.Write.Kind;

/** Turns a plan into steps. It tracks which keys are live only to aim at them: no verdict depends on that. */
final class MapScript {
    /** Numbers that code tends to reserve, to overflow on or to cut short. */
    static final List<Long> EXTREMES = List.of(
            Long.MIN_VALUE,
            Long.MIN_VALUE + 1,
            (long) Integer.MIN_VALUE,
            -1L,
            0L,
            (long) Integer.MAX_VALUE,
            1L << 32,
            (1L << 53) + 1,
            Long.MAX_VALUE - 1,
            Long.MAX_VALUE);

    private static final List<Kind> ADDING = List.of(Kind.PUT, Kind.INSERT);
    private static final List<Kind> ANY_KIND = List.of(Kind.values());
    private static final List<MapView.Query> QUERIES = List.of(MapView.Query.values());
    private static final List<MapStep.Mistake> MISTAKES = List.of(MapStep.Mistake.values());

    private final int keyBits;
    private final List<MapStep> steps = new ArrayList<>();
    private final NavigableMap<Long, Long> live = new TreeMap<>();
    private final List<Long> written = new ArrayList<>(List.of(0L));
    private final List<Integer> snapshots = new ArrayList<>();
    private final List<MapStep.Iterate> iterators = new ArrayList<>();
    private SplittableRandom random = new SplittableRandom(0);
    private int lastId = MapStep.EMPTY_MAP;

    private MapScript(int keyBits) {
        this.keyBits = keyBits;
    }

    static List<MapStep> of(Plan plan) {
        MapScript script = new MapScript(plan.keyBits());
        plan.phases().forEach(script::play);
        script.steps.add(new MapStep.Open(++script.lastId, true));
        script.snapshots.add(script.lastId);
        script.snapshots.forEach(snapshot -> script.steps.add(new MapStep.Scan(snapshot, Range.ALL)));
        script.closeAllBut(0);
        return script.steps;
    }

    private void play(Phase phase) {
        random = new SplittableRandom(phase.seed());
        long focus = knownKey();
        int hotKeys = 1 + random.nextInt(3);
        for (int i = 0; i < phase.length(); i++) {
            closeAllBut(phase.heldSnapshots());
            if (chance(phase.percentReads())) {
                read();
            } else if (chance(10)) {
                write(oneOf(ANY_KIND), chance(30) ? oneOf(EXTREMES) : nearKey());
            } else {
                write(phase.trend(), phase.trend() == Trend.HOT_KEYS ? focus + random.nextInt(hotKeys) : focus, i);
            }
        }
    }

    private void write(Trend trend, long focus, int progress) {
        switch (trend) {
            case GROW -> write(oneOf(ADDING), anyKey());
            case GROW_UPWARDS -> write(oneOf(ADDING), focus + progress);
            case GROW_DOWNWARDS -> write(oneOf(ADDING), focus - progress);
            case CHURN -> write(oneOf(ANY_KIND), chance(50) ? liveKey() : anyKey());
            case HOT_KEYS -> write(oneOf(ANY_KIND), focus);
            case SHRINK -> write(Kind.DELETE, liveKey());
            case SHRINK_FROM_BELOW -> write(Kind.DELETE, live.isEmpty() ? focus : live.firstKey());
            case SHRINK_FROM_ABOVE -> write(Kind.DELETE, live.isEmpty() ? focus : live.lastKey());
        }
    }

    private void write(Kind kind, long key) {
        Long found = live.get(key);
        long expected = found != null && chance(70) ? found : value();
        long value = value();
        steps.add(new Write(++lastId, kind, key, expected, value));
        written.add(key);
        switch (kind) {
            case PUT -> live.put(key, value);
            case INSERT -> live.putIfAbsent(key, value);
            case UPDATE -> live.replace(key, value);
            case REPLACE -> live.replace(key, expected, value);
            case DELETE -> live.remove(key);
        }
    }

    private void read() {
        if (chance(25)) {
            steps.add(chance(4) ? new MapStep.Misuse(oneOf(MISTAKES)) : new MapStep.Get(nearKey()));
            return;
        }
        if (snapshots.isEmpty() || chance(10)) {
            open();
        }
        if (!iterators.isEmpty() && chance(25)) {
            steps.add(new MapStep.Advance(oneOf(iterators).id(), 1 + random.nextInt(chance(80) ? 3 : 100)));
        } else {
            read(oneOf(snapshots));
        }
    }

    private void open() {
        int id = ++lastId;
        if (chance(50)) {
            steps.add(new MapStep.Open(id, chance(50)));
        } else if (!snapshots.isEmpty() && chance(25)) {
            steps.add(new MapStep.Reopen(id, oneOf(snapshots)));
        } else {
            int age = random.nextInt(chance(50) ? id : Math.min(id, 20));
            steps.add(new MapStep.OpenAt(id, id - 1 - age, chance(25)));
        }
        snapshots.add(id);
    }

    private void read(int snapshot) {
        if (chance(12) && !snapshots.isEmpty()) {
            steps.add(new MapStep.Since(
                    snapshot, oneOf(snapshots), canAffordToReadAll() ? wideRange() : range(), chance(50)));
        } else if (chance(40)) {
            steps.add(new MapStep.Read(snapshot, nearKey()));
        } else if (chance(50)) {
            steps.add(new MapStep.Scan(snapshot, chance(2) ? new Range(nearKey(), nearKey()) : range()));
        } else if (chance(50)) {
            MapStep.Iterate iterate = new MapStep.Iterate(++lastId, snapshot, chance(50) ? range() : wideRange());
            steps.add(iterate);
            iterators.add(iterate);
            if (iterators.size() > 6) {
                iterators.remove(random.nextInt(iterators.size()));
            }
        } else if (canAffordToReadAll()) {
            MapView view = chance(30)
                    ? MapView.WHOLE
                    : new MapView(chance(50) ? range() : wideRange(), chance(50), chance(50), chance(50));
            steps.add(
                    chance(20)
                            ? new MapStep.ForEach(snapshot)
                            : new MapStep.Navigate(snapshot, view, oneOf(QUERIES), nearKey()));
        }
    }

    private void closeAllBut(int kept) {
        while (snapshots.size() > kept) {
            // Mostly the youngest goes, so that some snapshots grow very old.
            int snapshot = snapshots.remove(chance(80) ? snapshots.size() - 1 : random.nextInt(snapshots.size()));
            steps.add(new MapStep.Close(snapshot));
            if (chance(3)) {
                read(snapshot);
                iterators.forEach(iterator -> steps.add(new MapStep.Advance(iterator.id(), 1)));
            }
            if (chance(5)) {
                steps.add(new MapStep.Close(snapshot));
            }
            iterators.removeIf(iterator -> iterator.snapshot() == snapshot);
        }
    }

    /** Long reads get rarer as the map grows, so that the cost of a step stays level. */
    private boolean canAffordToReadAll() {
        return random.nextInt(written.size()) < 100;
    }

    private Range range() {
        if (chance(30) && canAffordToReadAll()) {
            return wideRange();
        }
        long from = nearKey();
        long to = from;
        for (int rows = random.nextInt(12); rows > 0; rows--) {
            to = requireNonNullElse(live.higherKey(to), to);
        }
        return new Range(from, to < Long.MAX_VALUE && chance(30) ? to + 1 : to);
    }

    private Range wideRange() {
        long one = nearKey();
        long other = nearKey();
        return new Range(chance(40) ? null : Math.min(one, other), chance(40) ? null : Math.max(one, other));
    }

    private long anyKey() {
        return random.nextLong() >> (Long.SIZE - keyBits);
    }

    /** A key that was written, lately or ever, and may be deleted by now. */
    private long knownKey() {
        int age = random.nextInt(chance(50) ? written.size() : Math.min(written.size(), 8));
        return written.get(written.size() - 1 - age);
    }

    private long nearKey() {
        return chance(3) ? oneOf(EXTREMES) : knownKey() + (chance(70) ? 0 : random.nextInt(-1, 2));
    }

    private long liveKey() {
        return live.isEmpty() ? knownKey() : requireNonNullElse(live.ceilingKey(knownKey()), live.firstKey());
    }

    /** Mostly new, so that a stale read shows, and above the cache of boxed numbers, so that {@code ==} does. */
    private long value() {
        return chance(85) ? 1000L + lastId : chance(70) ? random.nextInt(3) : oneOf(EXTREMES);
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
