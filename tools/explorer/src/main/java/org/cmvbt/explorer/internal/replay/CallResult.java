package org.cmvbt.explorer.internal.replay;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import org.cmvbt.VersionReclaimedException;
import org.jspecify.annotations.Nullable;

/**
 * The result of a call.
 *
 * @param words what can follow the caller's name in a sentence
 * @param brief the same in a word or two, or nothing if it goes without saying
 */
record CallResult(String words, String brief) {
    private static final int MOST_ROWS_TOLD = 12;

    static CallResult found(String key, @Nullable String value, String when) {
        return value == null
                ? new CallResult("finds " + key + " absent" + when + ".", "absent")
                : new CallResult("finds " + key + " = " + value + when + ".", value);
    }

    static CallResult rows(List<Map.Entry<String, String>> rows, String when) {
        String more = rows.size() > MOST_ROWS_TOLD ? " and " + (rows.size() - MOST_ROWS_TOLD) + " more" : "";
        String listed = rows.isEmpty()
                ? "no rows"
                : rows.stream()
                                .limit(MOST_ROWS_TOLD)
                                .map(row -> row.getKey() + "=" + row.getValue())
                                .collect(joining(", "))
                        + more;
        return new CallResult("reads" + when + ": " + listed + ".", listed);
    }

    static CallResult refused(RuntimeException refusal) {
        // After a colon comes advice for programmers.
        String cause = String.valueOf(refusal.getMessage());
        String told = refusal instanceof VersionReclaimedException ? cause.replaceFirst(":.*", "") : cause;
        return new CallResult("is refused: " + told + ".", "refused");
    }
}
