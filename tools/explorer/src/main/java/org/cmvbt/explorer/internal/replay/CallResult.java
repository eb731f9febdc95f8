package org.cmvbt.explorer.internal.replay;

import java.util.List;
import java.util.Map;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.explorer.internal.frame.Phrase;
import org.jspecify.annotations.Nullable;

/**
 * The result of a call.
 *
 * @param told what can follow the caller's name in a sentence
 * @param brief the same in a word or two, or nothing if it goes without saying
 */
record CallResult(Phrase told, Phrase brief, boolean failed) {
    static CallResult done(Phrase told) {
        return new CallResult(told, Phrase.EMPTY, false);
    }

    static CallResult done(Phrase told, String brief) {
        return new CallResult(told, Phrase.of(brief), false);
    }

    static CallResult failed(Phrase told, String brief) {
        return new CallResult(told, Phrase.of(brief), true);
    }

    static CallResult found(String key, @Nullable String value, String when) {
        Phrase finds = Phrase.of("finds ").data(key);
        return value == null
                ? done(finds.words(" absent" + when + "."), "absent")
                : new CallResult(finds.words(" = ").data(value).words(when + "."), Phrase.EMPTY.data(value), false);
    }

    static CallResult rows(List<Map.Entry<String, String>> rows, String when) {
        Phrase listed = rows.isEmpty()
                ? Phrase.of("no rows")
                : Phrase.EMPTY.items(rows.stream()
                        .map(row -> row.getKey() + "=" + row.getValue())
                        .toList());
        return new CallResult(Phrase.of("reads" + when + ": ").and(listed).words("."), listed, false);
    }

    static CallResult refused(RuntimeException refusal) {
        String message = String.valueOf(refusal.getMessage());
        // After that exception's colon comes advice for programmers. Any other may quote the call's arguments.
        return refused(
                refusal instanceof VersionReclaimedException
                        ? Phrase.of(message.replaceFirst(":.*", ""))
                        : Phrase.EMPTY.data(message));
    }

    static CallResult refused(Phrase cause) {
        return failed(Phrase.of("is refused: ").and(cause).words("."), "refused");
    }
}
