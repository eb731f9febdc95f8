package org.cmvbt.scenarios.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The combinatorics that scenarios are generated with. */
final class Lists {
    private Lists() {}

    /** All ways to pick so many, with repetition and regardless of order. */
    static <T> List<List<T>> combinations(List<T> items, int size) {
        if (size == 0) {
            return List.of(List.of());
        }
        List<List<T>> combinations = new ArrayList<>();
        for (int first = 0; first < items.size(); first++) {
            for (List<T> rest : combinations(items.subList(first, items.size()), size - 1)) {
                combinations.add(concat(List.of(items.get(first)), rest));
            }
        }
        return combinations;
    }

    /** All ways to pick so many in order, with repetition. */
    static <T> List<List<T>> words(List<T> items, int length) {
        return length == 0
                ? List.of(List.of())
                : items.stream()
                        .flatMap(first -> words(items, length - 1).stream().map(rest -> concat(List.of(first), rest)))
                        .toList();
    }

    /** A list for each item. */
    static <T> List<List<T>> each(List<T> items) {
        return items.stream().map(List::of).toList();
    }

    static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
