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
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Judges a few calls on the live map, by trying every order that their times allow on the JDK's map.
 *
 * @param before the map's contents before the calls
 * @param failures when each call began that has failed
 */
record LiveHistory(
        NumberedKeys keys,
        SortedMap<Integer, Integer> before,
        List<Made> calls,
        List<Long> failures,
        SortedMap<Integer, Integer> after) {
    /** A completed call. */
    record Made(
            LiveCall call, long start, long end, @Nullable Object result) {
        boolean isAtomic() {
            return call.promise() != LiveCall.Promise.WEAKLY_CONSISTENT;
        }

        @Override
        public String toString() {
            return call + " = " + result;
        }
    }

    void judge() {
        List<Made> atomic = calls.stream().filter(Made::isAtomic).toList();
        require(canBeOrdered(atomic, rows -> true), "no order of the calls explains them");
        calls.stream().filter(made -> !made.isAtomic()).forEach(made -> judgeRows(made, atomic));
    }

    /** Each key must be right in some order that has the whole iteration at one moment. */
    private void judgeRows(Made made, List<Made> atomic) {
        SortedMap<Object, Object> seen = byKey(made.result());
        require(List.copyOf(seen.entrySet()).equals(made.result()), "the rows are not in key order");
        List<Set<Object>> wrong = new ArrayList<>();
        boolean right = canBeOrdered(Lists.concat(atomic, List.of(made)), rows -> {
            Set<Object> differing = new TreeSet<>(seen.keySet());
            differing.addAll(rows.keySet());
            differing.removeIf(key -> Objects.equals(seen.get(key), rows.get(key)));
            wrong.add(differing);
            wrong.get(0).retainAll(differing);
            return wrong.get(0).isEmpty();
        });
        require(
                right,
                "the rows are wrong about the keys "
                        + wrong.stream().findFirst().orElse(Set.of()));
    }

    private static SortedMap<Object, Object> byKey(@Nullable Object result) {
        SortedMap<Object, Object> rows = new TreeMap<>();
        for (Object row : (List<?>) Objects.requireNonNull(result)) {
            rows.put(((Map.Entry<?, ?>) row).getKey(), ((Map.Entry<?, ?>) row).getValue());
        }
        return rows;
    }

    /** The test is given the rows that an iteration among the calls finds, in each order that explains the others. */
    private boolean canBeOrdered(List<Made> all, Predicate<Map<Object, Object>> suits) {
        ConcurrentSkipListMap<Object, Integer> start = withKeys(before);
        ConcurrentSkipListMap<Object, Integer> end = withKeys(after);
        return Orders.anyIsRight(all, (one, other) -> one.end() < other.start(), order -> {
            ConcurrentSkipListMap<Object, Integer> state = start.clone();
            Map<Object, Object> rows = Map.of();
            for (Made made : order) {
                Object expected = keys.withNumbers(made.call().method().apply(state));
                if (!made.isAtomic()) {
                    rows = byKey(expected);
                } else if (!fits(made, expected)) {
                    return false;
                }
            }
            return order.size() < all.size() || (state.equals(end) && suits.test(rows));
        });
    }

    private ConcurrentSkipListMap<Object, Integer> withKeys(Map<Integer, Integer> rows) {
        ConcurrentSkipListMap<Object, Integer> map = new ConcurrentSkipListMap<>(keys.comparator);
        rows.forEach((number, value) -> map.put(keys.key(number), value));
        return map;
    }

    private boolean fits(Made made, @Nullable Object expected) {
        if (made.call().promise() == LiveCall.Promise.COUNT
                && expected instanceof Integer exact
                && made.result() instanceof Integer found) {
            long overlapping = calls.stream()
                    .filter(other -> other.call().writes() && other.start() < made.end() && made.start() < other.end())
                    .count();
            return Math.abs(found - exact)
                    <= overlapping
                            + failures.stream()
                                    .filter(start -> start < made.end())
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
