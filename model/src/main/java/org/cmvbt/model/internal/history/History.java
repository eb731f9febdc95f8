package org.cmvbt.model.internal.history;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Everything that was done to a map that started empty.
 *
 * @param operations the operations in any order; the list is not copied
 * @param keyOrder the map's order of keys; values are compared by {@code equals}
 * @param writtenKey turns a key into the number or string that files and reports show, for example to print it unsigned
 */
public record History<K, V>(
        List<? extends Operation<K, V>> operations, Comparator<? super K> keyOrder, Function<? super K, ?> writtenKey) {
    /** Returns a history whose keys are in their natural order and are shown as they are. */
    public static <K extends Comparable<? super K>, V> History<K, V> of(List<? extends Operation<K, V>> operations) {
        return new History<K, V>(operations, Comparator.naturalOrder(), key -> key);
    }

    /** Returns whether some operation precedes another. If none does, the rules about time have nothing to check. */
    public boolean anyPrecedes() {
        long firstEnd = operations.stream().mapToLong(Operation::end).min().orElse(Long.MAX_VALUE);
        return operations.stream().anyMatch(operation -> operation.start() > firstEnd);
    }

    /** Finds this very operation, since two can be equal in every field. */
    @SuppressWarnings("ReferenceEquality")
    public int indexOf(Operation<K, V> operation) {
        return IntStream.range(0, operations.size())
                .filter(i -> operations.get(i) == operation)
                .findFirst()
                .orElseThrow();
    }

    public Notation<K, V> notation() {
        return new Notation<>(writtenKey);
    }
}
