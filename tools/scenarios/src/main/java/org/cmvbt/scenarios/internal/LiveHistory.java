package org.cmvbt.scenarios.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** Judges a few calls on the live map, by trying every order that their times allow on the JDK's map. */
final class LiveHistory {
    /** A completed call. */
    record Made(
            LiveCall call, long start, long end, @Nullable Object result) {
        @Override
        public String toString() {
            return call + " = " + result;
        }
    }

    private final SortedMap<Integer, Integer> before;
    private final SortedMap<Integer, Integer> after;
    private final List<Made> calls;

    /** Takes the map's contents before and after the calls. */
    LiveHistory(SortedMap<Integer, Integer> before, List<Made> calls, SortedMap<Integer, Integer> after) {
        this.before = before;
        this.calls = calls;
        this.after = after;
    }

    void judge() {
        List<Made> atomic = calls.stream()
                .filter(made -> made.call().promise() != LiveCall.Promise.WEAKLY_CONSISTENT)
                .toList();
        require(canBeOrdered(atomic), "no order of the calls explains them");
        for (Made made : calls) {
            if (made.result() instanceof List<?> rows) {
                judgeRows(made, rows, atomic);
            }
        }
    }

    /** Takes the rows for a get of each key. */
    private void judgeRows(Made made, List<?> rows, List<Made> atomic) {
        SortedMap<Integer, Object> seen = new TreeMap<>();
        rows.forEach(row -> seen.put((Integer) ((Map.Entry<?, ?>) row).getKey(), ((Map.Entry<?, ?>) row).getValue()));
        require(List.copyOf(seen.entrySet()).equals(rows), "the rows are not in key order");
        Set<Integer> keys = new TreeSet<>(before.keySet());
        keys.addAll(after.keySet());
        keys.addAll(seen.keySet());
        for (int key : keys) {
            LiveCall get = new LiveCall("get", LiveCall.Promise.ATOMIC_READ, map -> map.get(key));
            List<Made> withGet = new ArrayList<>(atomic);
            withGet.add(new Made(get, made.start(), made.end(), seen.get(key)));
            require(canBeOrdered(withGet), "the rows are wrong about the key " + key);
        }
    }

    private boolean canBeOrdered(List<Made> all) {
        return Orders.anyIsRight(all, (one, other) -> one.end() < other.start(), order -> {
            ConcurrentSkipListMap<Integer, Integer> state = new ConcurrentSkipListMap<>(before);
            return order.stream()
                            .allMatch(made -> fits(made, made.call().method().apply(state)))
                    && (order.size() < all.size() || state.equals(after));
        });
    }

    private boolean fits(Made made, @Nullable Object expected) {
        if (made.call().promise() == LiveCall.Promise.COUNT
                && expected instanceof Integer exact
                && made.result() instanceof Integer found) {
            return Math.abs(found - exact)
                    <= calls.stream()
                            .filter(other ->
                                    other.call().writes() && other.start() < made.end() && made.start() < other.end())
                            .count();
        }
        return Objects.equals(expected, made.result());
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError("live map: %s: %s took %s to %s".formatted(otherwise, calls, before, after));
        }
    }
}
