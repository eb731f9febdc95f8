package org.cmvbt.jepsen.internal.format;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.jepsen.internal.call.Action;
import org.jspecify.annotations.Nullable;

/**
 * An invocation, a completion or a note of Jepsen's own, in whichever spelling it came.
 *
 * @param fields each is null, a scalar, a list, an empty map for any map or set, or {@link Unreadable}
 */
record JepsenEvent(long line, Map<String, @Nullable Object> fields) {
    static final Set<String> FIELDS = Set.of("process", "type", "f", "key", "value", "time");

    /** Takes the events of a file, in their order. */
    @FunctionalInterface
    interface Sink {
        void accept(JepsenEvent event) throws IOException;
    }

    /** What Clojure prints and EDN lacks, such as {@code 0x1f}. It does no harm in a field that is not used. */
    record Unreadable(String text) {
        @Override
        public String toString() {
            return text + ", which is not valid EDN";
        }
    }

    @Nullable
    Object get(String field) {
        return fields.get(field);
    }

    /** Returns a keyword or a string in lower case and without a colon, and for anything else the empty string. */
    static String word(@Nullable Object value) {
        String word =
                value instanceof Keyword keyword ? keyword.name() : value instanceof String text ? text.strip() : "";
        return word.substring(word.startsWith(":") ? 1 : 0).toLowerCase(Locale.ROOT);
    }

    static MalformedTextException unclosed(long line) {
        return new MalformedTextException(line, "the event that begins here is not complete; is it cut short?");
    }

    static MalformedTextException unclosedList(long line) {
        return new MalformedTextException(line, "the list of events is not closed; is the file cut short?");
    }

    MalformedTextException malformed(String cause) {
        return new MalformedTextException(line, cause);
    }

    MalformedTextException wrong(String place, String expected, @Nullable Object found) {
        String actual = found == null ? "missing or nil" : found instanceof Map ? "a map or a set" : Action.show(found);
        return malformed(place + " must be " + expected + ", but is " + actual);
    }
}
