package org.cmvbt.scenarios.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A call on the live map. It tells no version, so {@link LiveHistory} judges it, and a race that has one may have no
 * other kind of call.
 */
public record LiveCall(
        String name, Promise promise, Function<ConcurrentNavigableMap<Integer, Integer>, @Nullable Object> method)
        implements Call {
    /** What is promised of the result. */
    public enum Promise {
        /** The call may write, and takes effect at one moment. */
        ATOMIC_WRITE,
        ATOMIC_READ,
        /** The result may be out by one for each write that overlaps the call. */
        COUNT,
        /** The result is a list of rows. It is in key order, and right about each key at some moment of the call. */
        WEAKLY_CONSISTENT
    }

    /** The compound writes, on a key that is present and on the next one, which is not. */
    public static List<LiveCall> writes(int key) {
        return List.of(
                write("merge(" + key + ")", map -> map.merge(key, 1, Integer::sum)),
                write("pollFirstEntry()", ConcurrentNavigableMap::pollFirstEntry),
                write("remove(" + key + ", " + key + ")", map -> map.remove(key, key)),
                write(
                        "compute(" + (key + 1) + ")",
                        map -> map.compute(key + 1, (same, old) -> old == null ? (Integer) 1 : null)),
                write("computeIfAbsent(" + (key + 1) + ")", map -> map.computeIfAbsent(key + 1, absent -> 2)),
                write("pollLastEntry()", ConcurrentNavigableMap::pollLastEntry));
    }

    public static List<LiveCall> reads() {
        return List.of(
                new LiveCall("iterator()", Promise.WEAKLY_CONSISTENT, LiveCall::rows),
                new LiveCall("firstEntry()", Promise.ATOMIC_READ, ConcurrentNavigableMap::firstEntry),
                new LiveCall("lastEntry()", Promise.ATOMIC_READ, ConcurrentNavigableMap::lastEntry),
                new LiveCall("size()", Promise.COUNT, Map::size));
    }

    public static LiveCall write(
            String name, Function<ConcurrentNavigableMap<Integer, Integer>, @Nullable Object> method) {
        return new LiveCall(name, Promise.ATOMIC_WRITE, method);
    }

    static List<Map.Entry<Integer, Integer>> rows(Map<Integer, Integer> map) {
        List<Map.Entry<Integer, Integer>> rows = new ArrayList<>();
        map.entrySet().iterator().forEachRemaining(rows::add);
        return rows;
    }

    @Override
    public @Nullable Object perform(Run run) {
        long start = run.begin();
        run.called(this, start, method.apply(run.liveMap));
        return null;
    }

    @Override
    public boolean writes() {
        return promise == Promise.ATOMIC_WRITE;
    }

    @Override
    public String toString() {
        return "asMap()." + name;
    }
}
