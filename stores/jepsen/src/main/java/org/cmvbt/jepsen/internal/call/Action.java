package org.cmvbt.jepsen.internal.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** What a call does. Its keys and values are compared by {@code equals}, and shown by {@code toString}. */
public interface Action {
    /** Returns what stands before the number in the name of such a call. */
    String namePrefix();

    /** Returns the action on one line, with what it found if it was answered. */
    String describe(boolean answered);

    /** Returns a key or a value for people to read: short, and with nothing that a terminal would obey. */
    static String show(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return "[" + abridged(list, " ", Action::show) + "]";
        }
        if (value instanceof Set<?> set) {
            return "#{" + abridged(new ArrayList<>(set), " ", Action::show) + "}";
        }
        if (value instanceof Map<?, ?> map) {
            return "{"
                    + abridged(
                            List.copyOf(map.entrySet()),
                            ", ",
                            field -> show(field.getKey()) + " " + show(field.getValue()))
                    + "}";
        }
        return value == null ? "nil" : Words.scalar(value);
    }

    /** Joins the items, of which it leaves out the middle if there are many. */
    static <T extends @Nullable Object> String abridged(List<T> items, String separator, Function<T, String> show) {
        int kept = 6;
        if (items.size() <= 2 * kept + 1) {
            return items.stream().map(show).collect(Collectors.joining(separator));
        }
        return String.join(
                separator,
                abridged(items.subList(0, kept), separator, show),
                "(" + (items.size() - 2 * kept) + " more)",
                abridged(items.subList(items.size() - kept, items.size()), separator, show));
    }
}
