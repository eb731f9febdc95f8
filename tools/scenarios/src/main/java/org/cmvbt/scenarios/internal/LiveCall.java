package org.cmvbt.scenarios.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A call on the live map. It tells no version, so {@link LiveHistory} judges it, and a race that has one may have no
 * other kind of write.
 */
public record LiveCall(
        String name, Promise promise, Function<ConcurrentNavigableMap<Object, Integer>, @Nullable Object> method)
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

    /** Navigation from the left leaf of {@code [10 20] [30 40 50]} into the right one, and back. */
    static List<LiveCall> crossings() {
        return List.of(
                new LiveCall("higherEntry(20)", Promise.ATOMIC_READ, map -> map.higherEntry(20)),
                new LiveCall(
                        "subMap(21, 35).lastEntry()",
                        Promise.ATOMIC_READ,
                        map -> map.subMap(21, 35).lastEntry()),
                new LiveCall(
                        "subMap(21, 35).isEmpty()",
                        Promise.ATOMIC_READ,
                        map -> map.subMap(21, 35).isEmpty()));
    }

    /** Iterates from 30 on. It must be given 30 and 40, and not 50 if a get has found that gone two rows earlier. */
    static LiveCall promptIterator() {
        return new LiveCall("tailMap(30).iterator()", Promise.ATOMIC_READ, map -> {
            Iterator<Object> keys = map.tailMap(30).keySet().iterator();
            boolean gone = !map.containsKey(50);
            if (!keys.next().equals(30) || !keys.next().equals(40)) {
                throw new AssertionError("live map: an iterator has missed a row that was there throughout");
            } else if (gone && keys.hasNext() && keys.next().equals(50)) {
                throw new AssertionError("live map: an iterator is more than one row behind");
            }
            return null;
        });
    }

    /** Kills the right leaf of {@code [10 20] [30 40 50]}, and brings it back as the left one with just as many entries. */
    static List<Call> recycling() {
        LiveCall raise = new LiveCall(
                "headMap(0).size()", Promise.ATOMIC_READ, map -> map.headMap(0).size());
        return List.of(
                put(40), put(40), put(40), put(11), raise, write("putIfAbsent(10)", map -> map.putIfAbsent(10, 1)));
    }

    static LiveCall put(int key) {
        return write("put(" + key + ")", map -> map.put(key, 1));
    }

    static LiveCall remove(int key) {
        return write("remove(" + key + ")", map -> map.remove(key));
    }

    public static LiveCall write(
            String name, Function<ConcurrentNavigableMap<Object, Integer>, @Nullable Object> method) {
        return new LiveCall(name, Promise.ATOMIC_WRITE, method);
    }

    public static List<Map.Entry<Object, Integer>> rows(Map<Object, Integer> map) {
        List<Map.Entry<Object, Integer>> rows = new ArrayList<>();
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
