package org.cmvbt.scenarios.internal.generated;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.KeySpan;
import org.cmvbt.scenarios.internal.LiveCall;
import org.cmvbt.scenarios.internal.LiveCall.Promise;
import org.cmvbt.scenarios.internal.NumberedKeys;
import org.jspecify.annotations.Nullable;

/** Random calls on the live map. Those that work row by row are given a view of one key, where they are atomic. */
record RandomLiveCalls(Dice dice, Hotspots spots, NumberedKeys keys) {
    Call blind(int number, @Nullable Integer value) {
        Object key = keys.key(number);
        return value == null
                ? LiveCall.write("remove(" + number + ")", map -> map.remove(key))
                : LiveCall.write("put(" + number + ", " + value + ")", map -> map.put(key, value));
    }

    Call write() {
        int number = spots.key();
        Object key = keys.key(number);
        Integer old = spots.valueOf(number);
        Integer value = spots.newValue();
        String one = "subMap(" + number + ", " + (number + 1) + ").";
        Function<NavigableMap<Object, Integer>, NavigableMap<Object, Integer>> only =
                map -> new KeySpan(number, number + 1).of(map, keys);
        return dice.of(
                blind(number, value),
                blind(number, null),
                LiveCall.write("putIfAbsent(%d, %d)".formatted(number, value), map -> map.putIfAbsent(key, value)),
                LiveCall.write("replace(%d, %d)".formatted(number, value), map -> map.replace(key, value)),
                LiveCall.write(
                        "replace(%d, %d, %d)".formatted(number, old, value), map -> map.replace(key, old, value)),
                LiveCall.write("remove(%d, %d)".formatted(number, old), map -> map.remove(key, old)),
                LiveCall.write(
                        "merge(%d, %d, sum)".formatted(number, value), map -> map.merge(key, value, Integer::sum)),
                LiveCall.write(
                        "compute(%d, toggle)".formatted(number),
                        map -> map.compute(key, (same, found) -> found == null ? value : null)),
                LiveCall.write("computeIfAbsent(%d)".formatted(number), map -> map.computeIfAbsent(key, same -> value)),
                LiveCall.write(
                        "computeIfPresent(%d, increment)".formatted(number),
                        map -> map.computeIfPresent(key, (same, found) -> found + 1)),
                LiveCall.write(
                        "keySet().remove(" + number + ")", map -> map.keySet().remove(key)),
                LiveCall.write(
                        "entrySet().remove(%d=%d)".formatted(number, old),
                        map -> map.entrySet().remove(Map.entry(key, old))),
                LiveCall.write(
                        one + "values().removeIf(" + old + ")",
                        map -> only.apply(map).values().removeIf(old::equals)),
                LiveCall.write(one + "pollFirstEntry()", map -> only.apply(map).pollFirstEntry()),
                LiveCall.write(one + "pollLastEntry()", map -> only.apply(map).pollLastEntry()),
                LiveCall.write(one + "clear()", map -> {
                    only.apply(map).clear();
                    return null;
                }),
                LiveCall.write(one + "replaceAll(increment)", map -> {
                    only.apply(map).replaceAll((same, found) -> found + 1);
                    return null;
                }));
    }

    Call across(int below, int above) {
        KeySpan span = new KeySpan(below, above + 1);
        Call upwards = new LiveCall(
                "higherEntry(" + below + ")", Promise.ATOMIC_READ, map -> map.higherEntry(keys.key(below)));
        return dice.of(
                upwards,
                upwards,
                new LiveCall("lowerEntry(" + above + ")", Promise.ATOMIC_READ, map -> map.lowerEntry(keys.key(above))),
                new LiveCall(
                        "subMap" + span + ".iterator()",
                        Promise.WEAKLY_CONSISTENT,
                        map -> LiveCall.rows(span.of(map, keys))));
    }

    Call read() {
        int number = spots.key();
        Object key = keys.key(number);
        Integer old = spots.valueOf(number);
        KeySpan span = spots.span();
        String part = span.equals(KeySpan.ALL) ? "" : "subMap" + span + ".";
        return dice.of(
                new LiveCall("get(" + number + ")", Promise.ATOMIC_READ, map -> map.get(key)),
                new LiveCall(
                        part + "get(" + number + ")",
                        Promise.ATOMIC_READ,
                        map -> span.of(map, keys).get(key)),
                new LiveCall("containsKey(" + number + ")", Promise.ATOMIC_READ, map -> map.containsKey(key)),
                new LiveCall(
                        "entrySet().contains(%d=%d)".formatted(number, old),
                        Promise.ATOMIC_READ,
                        map -> map.entrySet().contains(Map.entry(key, old))),
                new LiveCall(
                        part + "isEmpty()",
                        Promise.ATOMIC_READ,
                        map -> span.of(map, keys).isEmpty()),
                new LiveCall("floorEntry(" + number + ")", Promise.ATOMIC_READ, map -> map.floorEntry(key)),
                new LiveCall("higherEntry(" + number + ")", Promise.ATOMIC_READ, map -> map.higherEntry(key)),
                new LiveCall("lowerEntry(" + number + ")", Promise.ATOMIC_READ, map -> map.lowerEntry(key)),
                new LiveCall(
                        "descendingMap().ceilingEntry(" + number + ")",
                        Promise.ATOMIC_READ,
                        map -> map.descendingMap().ceilingEntry(key)),
                new LiveCall(
                        part + "firstEntry()",
                        Promise.ATOMIC_READ,
                        map -> span.of(map, keys).firstEntry()),
                new LiveCall(
                        part + "lastEntry()",
                        Promise.ATOMIC_READ,
                        map -> span.of(map, keys).lastEntry()),
                new LiveCall(
                        part + "size()",
                        Promise.COUNT,
                        map -> span.of(map, keys).size()),
                new LiveCall(part + "iterator()", Promise.WEAKLY_CONSISTENT, map -> LiveCall.rows(span.of(map, keys))),
                new LiveCall(part + "forEach()", Promise.WEAKLY_CONSISTENT, map -> {
                    List<Map.Entry<Object, Integer>> rows = new ArrayList<>();
                    span.of(map, keys).forEach((next, value) -> rows.add(Map.entry(next, value)));
                    return rows;
                }),
                new LiveCall(part + "descendingMap().iterator()", Promise.WEAKLY_CONSISTENT, map -> {
                    List<Map.Entry<Object, Integer>> rows =
                            LiveCall.rows(span.of(map, keys).descendingMap());
                    Collections.reverse(rows);
                    return rows;
                }));
    }
}
