package org.cmvbt.model.internal.history;

import static java.util.Comparator.comparingLong;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;

/**
 * The eight rules, taken word for word and checked by trying every pair and every order. It shares no logic with the
 * real judge, not even {@code precedes}.
 */
final class BruteForceJudge {
    private final List<Write<Long, String>> writes = new ArrayList<>();
    private final List<Get<Long, String>> gets = new ArrayList<>();
    private final List<Scan<Long, String>> scans = new ArrayList<>();
    private final List<Write<Long, String>> applied;

    private BruteForceJudge(List<Operation<Long, String>> operations) {
        for (Operation<Long, String> operation : operations) {
            if (operation instanceof Write<Long, String> write) {
                writes.add(write);
            } else if (operation instanceof Get<Long, String> get) {
                gets.add(get);
            } else {
                scans.add((Scan<Long, String>) operation);
            }
        }
        applied = writes.stream()
                .filter(Write::applied)
                .sorted(comparingLong(Write::version))
                .toList();
    }

    static List<Rule> brokenRules(List<Operation<Long, String>> operations) {
        BruteForceJudge judge = new BruteForceJudge(operations);
        return Stream.of(Rule.values()).filter(rule -> !judge.holds(rule)).toList();
    }

    private boolean holds(Rule rule) {
        return switch (rule) {
            case ORACLE, INVARIANT -> true;
            case UNIQUE_VERSION ->
                applied.stream()
                                .mapToLong(Write::version)
                                .filter(v -> v > 0)
                                .distinct()
                                .count()
                        == applied.size();
            case VERSION_ORDER -> all(applied, applied, (a, b) -> !before(a, b) || a.version() < b.version());
            case WRITE_RESULT -> writesReplay();
            case READ ->
                Stream.concat(writes.stream().map(Write::key), gets.stream().map(Get::key))
                        .distinct()
                        .allMatch(this::isLinearizable);
            case SCAN_CONTENT -> scans.stream().allMatch(this::showsItsVersion);
            case SNAPSHOT_FUTURE ->
                all(scans, applied, (scan, write) -> write.version() > scan.version() || !before(scan, write));
            case SNAPSHOT_MONOTONE ->
                all(
                        scans,
                        scans,
                        (a, b) -> a.source() == Scan.Source.AT
                                || b.source() == Scan.Source.AT
                                || !before(a, b)
                                || b.version() >= a.version());
            case SNAPSHOT_STALE ->
                all(scans, applied, (scan, write) -> write.version() <= scan.version() || !mustHold(scan, write));
        };
    }

    private boolean writesReplay() {
        Map<Long, String> map = new HashMap<>();
        return applied.stream().allMatch(write -> hasOutcome(write, map));
    }

    private boolean isLinearizable(long key) {
        List<Operation<Long, String>> operations = new ArrayList<>();
        writes.stream().filter(write -> write.key() == key).forEach(operations::add);
        gets.stream().filter(get -> get.key() == key).forEach(operations::add);
        return someOrderWorks(operations, Map.of());
    }

    private static boolean someOrderWorks(List<Operation<Long, String>> left, Map<Long, String> state) {
        for (int i = 0; i < left.size(); i++) {
            List<Operation<Long, String>> rest = new ArrayList<>(left);
            Operation<Long, String> next = rest.remove(i);
            Map<Long, String> map = new HashMap<>(state);
            if (rest.stream().noneMatch(other -> before(other, next) || hasLowerVersion(other, next))
                    && hasOutcome(next, map)
                    && someOrderWorks(rest, map)) {
                return true;
            }
        }
        return left.isEmpty();
    }

    private static boolean hasLowerVersion(Operation<Long, String> a, Operation<Long, String> b) {
        return a instanceof Write<Long, String> x
                && b instanceof Write<Long, String> y
                && x.applied()
                && y.applied()
                && x.version() < y.version();
    }

    /** Runs a get or a write on a plain map, and returns whether it went as recorded. */
    private static boolean hasOutcome(Operation<Long, String> operation, Map<Long, String> map) {
        if (operation instanceof Get<Long, String> get) {
            return Objects.equals(map.get(get.key()), get.result());
        }
        Write<Long, String> write = (Write<Long, String>) operation;
        return Objects.equals(map.get(write.key()), write.previous())
                && apply(write.kind(), write.key(), write.expected(), write.value(), map) == write.applied();
    }

    static boolean apply(Write.Kind kind, Long key, String expected, String value, Map<Long, String> map) {
        return switch (kind) {
            case PUT -> {
                map.put(key, value);
                yield true;
            }
            case INSERT -> map.putIfAbsent(key, value) == null;
            case UPDATE -> map.replace(key, value) != null;
            case REPLACE -> map.replace(key, expected, value);
            case DELETE -> map.remove(key) != null;
        };
    }

    private boolean showsItsVersion(Scan<Long, String> scan) {
        return scan.rows().equals(new Rows.Listed<>(rowsAt(scan.version(), scan.from(), scan.to())));
    }

    static List<Map.Entry<Long, String>> rowsAt(
            List<Operation<Long, String>> operations, long version, Long from, Long to) {
        return new BruteForceJudge(operations).rowsAt(version, from, to);
    }

    private List<Map.Entry<Long, String>> rowsAt(long version, Long from, Long to) {
        Map<Long, String> map = new TreeMap<>();
        applied.stream()
                .filter(write -> write.version() <= version)
                .forEach(write -> map.compute(write.key(), (key, old) -> write.value()));
        map.keySet().removeIf(key -> (from != null && key < from) || (to != null && key >= to));
        return List.copyOf(map.entrySet());
    }

    private boolean mustHold(Scan<Long, String> scan, Write<Long, String> write) {
        return switch (scan.source()) {
            case AT -> false;
            case FRESH -> before(write, scan);
            case LATEST ->
                before(write, scan)
                        && writes.stream()
                                .filter(other -> !before(other, scan) && !before(scan, other))
                                .allMatch(other -> before(write, other));
        };
    }

    private static boolean before(Operation<?, ?> a, Operation<?, ?> b) {
        return a.end() < b.start();
    }

    private static <A, B> boolean all(List<A> as, List<B> bs, BiPredicate<A, B> test) {
        return as.stream().allMatch(a -> bs.stream().allMatch(b -> test.test(a, b)));
    }
}
