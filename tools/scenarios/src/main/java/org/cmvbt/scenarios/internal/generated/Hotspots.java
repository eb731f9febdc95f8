package org.cmvbt.scenarios.internal.generated;

import java.util.Comparator;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmvbt.scenarios.internal.KeySpan;
import org.cmvbt.scenarios.internal.NumberedKeys;
import org.jspecify.annotations.Nullable;

/** Which keys the preparation has left in the tree, and where among them the race takes place. */
final class Hotspots {
    private final Dice dice;
    private final NavigableMap<Integer, Integer> rows = new TreeMap<>();
    private int focus = NumberedKeys.COUNT / 2;
    private int other = focus;
    private int values = 1000;

    Hotspots(Dice dice) {
        this.dice = dice;
    }

    void aimAt(int newFocus, int newOther) {
        focus = newFocus;
        other = newOther;
    }

    int focus() {
        return focus;
    }

    /** Notes a write of the preparation. */
    void set(int key, @Nullable Integer value) {
        rows.compute(key, (same, old) -> value);
    }

    int valueOf(int key) {
        return rows.getOrDefault(key, 0);
    }

    /** No two writes have the same one, so a read shows which it has seen. */
    int newValue() {
        return ++values;
    }

    int size() {
        return rows.size();
    }

    /** A key from anywhere in the tree. */
    int anywhere() {
        return rows.isEmpty() ? focus : live(dice.between(rows.firstKey(), rows.lastKey()), KeySpan.ALL);
    }

    /** Mostly one of a few, so that calls meet. */
    int key() {
        int key = live(dice.of(focus, focus, other), KeySpan.ALL);
        for (int steps = dice.of(0, 0, 0, 1, 2); steps > 0; steps--) {
            key = Objects.requireNonNullElse(dice.oneIn(2) ? rows.higherKey(key) : rows.lowerKey(key), key);
        }
        return dice.oneIn(4) ? absent(key, KeySpan.ALL) : key;
    }

    /** Some rows around such a key, or all if those are few. */
    KeySpan span() {
        if (rows.size() < 30 && dice.oneIn(2)) {
            return KeySpan.ALL;
        }
        int key = key();
        int from = Math.max(0, key - dice.of(0, 1, 8, 16, 40));
        int to = Math.min(NumberedKeys.COUNT - 1, key + dice.of(1, 8, 16, 40));
        return new KeySpan(
                rows.headMap(from).size() < 10 && dice.oneIn(3) ? null : from,
                rows.tailMap(to).size() < 10 && dice.oneIn(3) ? null : to);
    }

    /** The nearest key of the span that has a value, or else the given one. */
    int live(int key, KeySpan span) {
        return Stream.of(rows.ceilingKey(key), rows.floorKey(key))
                .filter(near -> near != null && span.contains(near))
                .min(Comparator.comparingInt(near -> Math.abs(near - key)))
                .orElse(key);
    }

    /** The nearest key of the span that has none, or else the given one. */
    int absent(int key, KeySpan span) {
        return IntStream.range(0, NumberedKeys.COUNT)
                .map(step -> key + (step % 2 == 0 ? -step : step + 1) / 2)
                .filter(near ->
                        0 <= near && near < NumberedKeys.COUNT - 1 && span.contains(near) && !rows.containsKey(near))
                .findFirst()
                .orElse(key);
    }
}
