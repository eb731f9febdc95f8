package org.cmvbt.jepsen.internal.format;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.jepsen.internal.call.Action;
import org.jspecify.annotations.Nullable;

/** An invocation, a completion or a note of Jepsen's own, in whichever spelling it came. */
final class JepsenEvent {
    static final Set<String> FIELDS = Set.of("process", "type", "f", "key", "value", "time", "index");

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

    final long line;

    /** The fields {@code type} and {@code f}, as {@linkplain #word words}. */
    final String type;

    final String function;

    private final Map<String, @Nullable Object> fields;

    /** Each field is null, a scalar, a list, a map, a set or {@link Unreadable}. */
    JepsenEvent(long line, Map<String, @Nullable Object> fields) {
        this.line = line;
        this.fields = fields;
        type = word(get("type"));
        function = word(get("f"));
    }

    @Nullable
    Object get(String field) {
        return fields.get(field);
    }

    boolean has(String field) {
        return fields.containsKey(field);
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

    MalformedTextException unknownFunction() {
        return wrong(line, "f", "read, write, cas, append or txn", get("f"));
    }

    static MalformedTextException wrong(long line, String place, String expected, @Nullable Object found) {
        String actual = found == null ? "missing or nil" : Action.show(found);
        return new MalformedTextException(line, place + " must be " + expected + ", but is " + actual);
    }
}
