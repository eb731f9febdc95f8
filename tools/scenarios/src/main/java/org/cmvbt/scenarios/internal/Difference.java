package org.cmvbt.scenarios.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cmvbt.Change;
import org.cmvbt.Write;

/**
 * What a snapshot has said of the time since an older one.
 *
 * @param items its {@link Change}s, or else its {@link Write}s, with numbers for keys
 */
record Difference(long older, long newer, KeySpan span, boolean listsWrites, List<?> items, long start, long end) {
    /** Takes all applied writes, oldest first. */
    void judge(List<Write<Integer, Integer>> writes) {
        List<?> expected = listsWrites
                ? writes.stream()
                        .filter(write ->
                                older < write.version() && write.version() <= newer && span.contains(write.key()))
                        .toList()
                : changes(rowsAt(older, writes), rowsAt(newer, writes));
        require(items.equals(expected), "they should be " + expected);
    }

    /**
     * The rows that it implies for the newer version. Transactions tell no versions, so that is all that can be judged of
     * theirs, and that no value comes back, as it does where a failed commit is undone.
     */
    SortedMap<Integer, Integer> rowsAfter(List<Write<Integer, Integer>> writes) {
        SortedMap<Integer, Integer> before = rowsAt(older, writes);
        SortedMap<Integer, Integer> rows = new TreeMap<>(before);
        Set<Object> values = new HashSet<>(rows.values());
        for (Object item : items) {
            if (item instanceof Write<?, ?> write) {
                require(write.value() == null || values.add(write.value()), "one of them undoes another");
                rows.compute((Integer) write.key(), (key, old) -> (Integer) write.value());
            } else if (item instanceof Change<?, ?> change) {
                rows.compute((Integer) change.key(), (key, old) -> (Integer) change.after());
            }
        }
        require(listsWrites || items.equals(changes(before, rows)), "they do not begin at " + before);
        return rows;
    }

    private SortedMap<Integer, Integer> rowsAt(long version, List<Write<Integer, Integer>> writes) {
        SortedMap<Integer, Integer> rows = new TreeMap<>();
        writes.stream()
                .filter(write -> write.version() <= version && span.contains(write.key()))
                .forEach(write -> rows.compute(write.key(), (key, old) -> write.value()));
        return rows;
    }

    private static List<Change<Integer, Integer>> changes(Map<Integer, Integer> before, Map<Integer, Integer> after) {
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .sorted()
                .map(key -> new Change<Integer, Integer>(key, before.get(key), after.get(key)))
                .filter(change -> !Objects.equals(change.before(), change.after()))
                .toList();
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(
                    "changes: from version %d to %d there are %s, but %s".formatted(older, newer, items, otherwise));
        }
    }
}
