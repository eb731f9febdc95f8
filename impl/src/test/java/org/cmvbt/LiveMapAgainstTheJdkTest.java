package org.cmvbt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.AbstractMap.SimpleEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;

/** Any call on any view gives what it gives on {@link ConcurrentSkipListMap}, or throws the same kind of exception. */
class LiveMapAgainstTheJdkTest {
    private static final int KEYS = 40;

    /** Two keys or values, of which either may be null, and two flags. */
    record Arguments(Integer a, Integer b, boolean p, boolean q) {}

    interface Method extends BiFunction<ConcurrentNavigableMap<Integer, Integer>, Arguments, Object> {}

    record Step(String method, Arguments arguments) {}

    private static final Map<String, Method> VIEWS = Map.of(
            "subMap", (map, x) -> map.subMap(x.a, x.p, x.b, x.q),
            "subMap2", (map, x) -> map.subMap(x.a, x.b),
            "headMap", (map, x) -> x.q ? map.headMap(x.a) : map.headMap(x.a, x.p),
            "tailMap", (map, x) -> x.q ? map.tailMap(x.a) : map.tailMap(x.a, x.p),
            "descendingMap", (map, x) -> map.descendingMap());

    private static final Map<String, Method> CALLS = calls();

    private static Map<String, Method> calls() {
        Map<String, Method> calls = new LinkedHashMap<>();
        calls.put("get", (map, x) -> Arrays.asList(map.get(x.a), map.containsKey(x.a), map.getOrDefault(x.a, x.b)));
        calls.put(
                "containsValue",
                (map, x) -> x.p ? map.containsValue(x.a) : map.values().contains(x.a));
        calls.put("put", (map, x) -> map.put(x.a, x.b));
        calls.put("putIfAbsent", (map, x) -> map.putIfAbsent(x.a, x.b));
        calls.put(
                "replace",
                (map, x) -> x.p ? map.replace(x.a, x.b) : map.replace(x.a, x.q ? x.a : x.b, x.q ? x.b : x.a));
        calls.put("remove", (map, x) -> x.p ? map.remove(x.a) : map.remove(x.a, x.q ? x.a : x.b));
        calls.put("compute", (map, x) -> map.compute(x.a, x.p && x.q ? null : (key, old) -> x.p ? old : x.b));
        calls.put("computeIfAbsent", (map, x) -> map.computeIfAbsent(x.a, x.p && x.q ? null : key -> x.b));
        calls.put("computeIfPresent", (map, x) -> map.computeIfPresent(x.a, x.p && x.q ? null : (key, old) -> x.b));
        calls.put("merge", (map, x) -> map.merge(x.a, x.b, x.p ? Integer::sum : x.q ? null : (old, given) -> null));
        calls.put("replaceAll", (map, x) -> done(() -> map.replaceAll((key, old) -> key.equals(x.a) ? x.b : key)));
        calls.put("putAll", (map, x) -> done(() -> map.putAll(Map.of(x.a, x.b))));
        calls.put("clear", (map, x) -> done(() -> map.subMap(x.a, x.b).values().clear()));
        calls.put("poll", (map, x) -> x.p ? map.pollFirstEntry() : map.pollLastEntry());
        calls.put(
                "pollKey",
                (map, x) ->
                        x.p ? map.keySet().pollFirst() : map.descendingKeySet().pollFirst());
        calls.put("ends", (map, x) -> Arrays.asList(map.firstEntry(), map.lastEntry(), map.isEmpty(), map.size()));
        calls.put("endKey", (map, x) -> x.p ? map.firstKey() : map.keySet().last());
        calls.put("below", (map, x) -> x.p ? map.lowerEntry(x.a) : map.floorEntry(x.a));
        calls.put("above", (map, x) -> x.p ? map.keySet().higher(x.a) : map.ceilingKey(x.a));
        calls.put("setValue", (map, x) -> map.entrySet().iterator().next().setValue(x.a));
        calls.put(
                "entry",
                (map, x) -> x.p
                        ? map.entrySet().contains(new SimpleEntry<>(x.a, x.b))
                        : map.entrySet().remove(new SimpleEntry<>(x.a, x.q ? x.a : x.b)));
        calls.put(
                "removeKey",
                (map, x) -> x.p ? map.keySet().remove(x.a) : map.values().remove(x.a));
        calls.put(
                "removeIf",
                (map, x) -> x.p
                        ? map.values().removeIf(value -> value.equals(x.a))
                        : map.entrySet().removeIf(row -> row.getKey() % 7 == 0));
        calls.put(
                "subSet",
                (map, x) -> List.copyOf(map.keySet().subSet(x.a, x.p, x.b, x.q).descendingSet()));
        calls.put(
                "iterator",
                (map, x) -> removeEveryFifth(
                        x.p ? map.keySet().iterator() : map.entrySet().iterator(), x.q));
        calls.put(
                "stream",
                (map, x) ->
                        (x.p ? map.values() : map.entrySet()).parallelStream().toList());
        calls.put(
                "identity",
                (map, x) ->
                        List.of(map.toString(), map.hashCode(), map.equals(Map.copyOf(map)), map.comparator() == null));
        calls.put(
                "writeWhileIterating",
                (map, x) -> meddling(map, x, seen -> map.entrySet().iterator().forEachRemaining(seen)));
        calls.put(
                "writeInForEach",
                (map, x) -> meddling(map, x, seen -> map.forEach((key, value) -> seen.accept(Map.entry(key, value)))));
        calls.put(
                "writeInStream",
                (map, x) -> meddling(map, x, seen -> map.entrySet().stream().forEach(seen)));
        calls.put(
                "writeInRemoveIf",
                (map, x) -> meddling(
                        map,
                        x,
                        seen -> map.entrySet().removeIf(row -> {
                            seen.accept(row);
                            return row.getValue() % 4 == 0;
                        })));
        return calls;
    }

    /**
     * Walks a view, and at each row writes a few keys further on. The JDK's iterator may pass over a key that is put right
     * behind the row that it has read ahead, once that row is removed, so one walk does not both insert and remove.
     */
    private static Object meddling(
            ConcurrentNavigableMap<Integer, Integer> map,
            Arguments x,
            Consumer<Consumer<Map.Entry<Integer, Integer>>> walk) {
        List<Object> seen = new ArrayList<>();
        walk.accept(row -> {
            seen.add(row);
            int key = Math.floorMod(row.getKey() + x.a % 7 - 3, KEYS);
            try {
                seen.add(x.p ? map.put(key, seen.size()) : x.q ? map.remove(key) : map.replace(key, seen.size()));
            } catch (IllegalArgumentException outsideTheView) {
                seen.add("refused");
            }
        });
        return seen;
    }

    private static Object done(Runnable call) {
        call.run();
        return "done";
    }

    private static Object removeEveryFifth(Iterator<?> rows, boolean twice) {
        List<Object> seen = new ArrayList<>();
        while (rows.hasNext()) {
            seen.add(rows.next());
            for (int times = seen.size() % 5 != 0 ? 0 : twice ? 2 : 1; times > 0; times--) {
                rows.remove();
            }
        }
        return seen;
    }

    @Provide
    Arbitrary<List<Step>> steps() {
        Arbitrary<Integer> number = Arbitraries.integers().between(-1, KEYS).injectNull(0.05);
        Arbitrary<Boolean> flag = Arbitraries.of(true, false);
        Arbitrary<String> method = Arbitraries.frequencyOf(
                Tuple.of(10, Arbitraries.of(CALLS.keySet())),
                Tuple.of(3, Arbitraries.of(new TreeSet<>(VIEWS.keySet()))),
                Tuple.of(1, Arbitraries.just("whole")));
        return Combinators.combine(
                        method, Combinators.combine(number, number, flag, flag).as(Arguments::new))
                .as(Step::new)
                .list()
                .ofMaxSize(100);
    }

    @Property(tries = 1500)
    @SuppressWarnings("unchecked") // What the views return.
    void everyCallHasTheSameOutcome(
            @ForAll("steps") List<Step> steps, @ForAll @IntRange(max = KEYS) int filled, @ForAll boolean reversed) {
        ConcurrentMvbt<Integer, Integer> tree = reversed
                ? ConcurrentMvbt.builder().capacity(5).build(Comparator.reverseOrder())
                : ConcurrentMvbt.builder().capacity(5).build();
        ConcurrentNavigableMap<Integer, Integer> jdk =
                new ConcurrentSkipListMap<>(reversed ? Comparator.<Integer>reverseOrder() : null);
        new Random(filled)
                .ints(2L * filled, 0, KEYS)
                .forEach(key -> assertThat(tree.put(key, key).previous()).isEqualTo(jdk.put(key, key)));
        ConcurrentNavigableMap<Integer, Integer> ours = tree.asMap();
        ConcurrentNavigableMap<Integer, Integer> theirs = jdk;

        for (Step step : steps) {
            Method method = VIEWS.getOrDefault(step.method, CALLS.get(step.method));
            Object actual = method == null ? tree.asMap() : outcome(method, ours, step);
            Object expected = method == null ? jdk : outcome(method, theirs, step);

            assertThat(actual).as("%s on %s", step, theirs).isEqualTo(expected);
            if (actual instanceof ConcurrentNavigableMap<?, ?>) {
                ours = (ConcurrentNavigableMap<Integer, Integer>) actual;
                theirs = (ConcurrentNavigableMap<Integer, Integer>) expected;
            }
        }
        assertThat(List.copyOf(tree.snapshot().asMap().entrySet())).isEqualTo(List.copyOf(jdk.entrySet()));
        assertThat(tree.asMap()).hasSameSizeAs(jdk);
    }

    private static Object outcome(Method method, ConcurrentNavigableMap<Integer, Integer> map, Step step) {
        try {
            return method.apply(map, step.arguments);
        } catch (RuntimeException e) {
            return e.getClass();
        }
    }
}
