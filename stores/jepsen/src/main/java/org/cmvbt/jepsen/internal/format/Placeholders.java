package org.cmvbt.jepsen.internal.format;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An invocation has {@code nil} for what only its answer can tell, such as the version that a write gets. */
final class Placeholders {
    private Placeholders() {}

    /** Returns whether a value has nothing but placeholders. */
    static boolean isBlank(@Nullable Object value) {
        return value == null || (value instanceof List<?> list && list.stream().allMatch(Placeholders::isBlank));
    }

    /** Returns whether an answer is what was asked, with any placeholders filled in. */
    static boolean fills(@Nullable Object answer, @Nullable Object asked) {
        if (answer instanceof List<?> whole && asked instanceof List<?> part) {
            return whole.size() == part.size()
                    && IntStream.range(0, part.size()).allMatch(i -> fills(whole.get(i), part.get(i)));
        }
        if (answer instanceof Map<?, ?> whole && asked instanceof Map<?, ?> part) {
            return part.entrySet().stream().allMatch(field -> fills(whole.get(field.getKey()), field.getValue()));
        }
        return asked == null || asked.equals(answer);
    }

    /** Returns whether an answer fills in what was asked, or has it as one of its parts. */
    static boolean completes(@Nullable Object answer, @Nullable Object asked) {
        return fills(answer, asked)
                || (answer instanceof List<?> list && list.contains(asked))
                || (answer instanceof Map<?, ?> map && map.containsValue(asked));
    }
}
