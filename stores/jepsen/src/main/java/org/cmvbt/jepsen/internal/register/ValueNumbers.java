package org.cmvbt.jepsen.internal.register;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the values of one register. All that lead to nothing that a call finds share one number.
 *
 * <p>Where there are appends, each start of a text or a list that was found has a number too, in a trie.
 */
final class ValueNumbers {
    static final int UNSEEN = 0;
    static final int ABSENT = 1;

    private record Branch(int from, @Nullable Object part) {}

    private final boolean appends;
    private final Map<Branch, Integer> numbers = new HashMap<>();

    ValueNumbers(boolean appends) {
        this.appends = appends;
    }

    /** Notes a value that a call finds. */
    void learn(@Nullable Object value) {
        int number = ABSENT;
        for (Object part : parts(value)) {
            number = numbers.computeIfAbsent(new Branch(number, part), unused -> count());
        }
    }

    int numberOf(@Nullable Object value) {
        return after(ABSENT, value);
    }

    /** Returns the number of what an append makes of a value. */
    int after(int before, @Nullable Object suffix) {
        int number = before;
        for (Object part : parts(suffix)) {
            number = numbers.getOrDefault(new Branch(number, part), UNSEEN);
        }
        return number;
    }

    int count() {
        return numbers.size() + 2;
    }

    private List<?> parts(@Nullable Object value) {
        if (appends && value instanceof String text) {
            return text.chars().mapToObj(letter -> (char) letter).toList();
        }
        return appends && value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
    }
}
