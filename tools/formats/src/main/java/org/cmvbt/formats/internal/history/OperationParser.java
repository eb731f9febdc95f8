package org.cmvbt.formats.internal.history;

import java.io.IOException;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.cmvbt.formats.internal.json.JsonLine;
import org.cmvbt.formats.internal.json.JsonScalars;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.model.internal.history.Rows;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Turns the lines of one history file into operations, or says what is wrong with them. */
final class OperationParser {
    private static final Set<String> FIELDS = Set.of(
            "op",
            "key",
            "expected",
            "value",
            "start",
            "end",
            "applied",
            "version",
            "previous",
            "result",
            "snapshot",
            "from",
            "to",
            "rows");

    private static final Pattern FAILURE =
            Pattern.compile("\"(?:[Ee]rr(?:or)?|[Ee]xception|[Tt]imed?_?[Oo]ut)\"\\s*+:\\s*+(?!null|false|\"\")");

    /** One copy of each key and value, since scans repeat them over and over. */
    private final Map<Object, Object> shared = new HashMap<>();

    private Map<String, @Nullable Object> fields = Map.of();
    private String text = "";
    private long line;
    private boolean keysAreStrings;
    private long lineOfFirstKey;

    Operation<Object, Object> parse(String lineText, long lineNumber) throws IOException {
        text = lineText;
        line = lineNumber;
        fields = JsonLine.parse(text, line, FIELDS);
        return switch (word("op")) {
            case "put" -> write(Write.Kind.PUT);
            case "insert" -> write(Write.Kind.INSERT);
            case "update" -> write(Write.Kind.UPDATE);
            case "replace" -> write(Write.Kind.REPLACE);
            case "delete" -> write(Write.Kind.DELETE);
            case "get" -> new Get<>(key("key"), integer("start"), end(), optionalValue("result"));
            case "scan" -> scan();
            default -> throw wrong("op", "put, insert, update, replace, delete, get or scan");
        };
    }

    /** Returns whether the last line has no field for what its call found, not even a null. */
    boolean omitsWhatItFound(Operation<Object, Object> operation) {
        return !(operation instanceof Scan) && !fields.containsKey(operation instanceof Get ? "result" : "previous");
    }

    /** Returns whether the last line seems to tell of a call that did not end well. */
    boolean mentionsFailure() {
        return FAILURE.matcher(text).find();
    }

    private Write<Object, Object> write(Write.Kind kind) throws MalformedTextException {
        Object key = key("key");
        Object expected = kind == Write.Kind.REPLACE ? value("expected") : null;
        Object value = kind == Write.Kind.DELETE ? null : value("value");
        if (!(fields.get("applied") instanceof Boolean applied)) {
            throw wrong("applied", "true or false");
        }
        return new Write<>(
                kind,
                key,
                expected,
                value,
                integer("start"),
                end(),
                applied,
                applied ? integer("version") : 0,
                optionalValue("previous"));
    }

    private Scan<Object, Object> scan() throws MalformedTextException {
        Scan.Source source = switch (word("snapshot")) {
            case "latest" -> Scan.Source.LATEST;
            case "fresh" -> Scan.Source.FRESH;
            case "at" -> Scan.Source.AT;
            default -> throw wrong("snapshot", "latest, fresh or at");
        };
        long version = integer("version");
        if (version < 0) {
            throw wrong("version", "0 or more");
        }
        Object from = fields.get("from") == null ? null : key("from");
        Object to = fields.get("to") == null ? null : key("to");
        if (from != null && to != null && JsonScalars.compareKeys(from, to) > 0) {
            throw new MalformedTextException(line, "\"from\" is above \"to\"");
        }
        return new Scan<>(source, version, from, to, integer("start"), end(), rows());
    }

    private Rows<Object, Object> rows() throws MalformedTextException {
        if (!(fields.get("rows") instanceof List<?> rows)) {
            throw wrong("rows", "an array of [key, value] pairs, or [] for none");
        }
        Object[] cells = new Object[2 * rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            if (!(rows.get(i) instanceof List<?> row) || row.size() != 2) {
                throw wrong("row " + (i + 1), "a [key, value] pair", rows.get(i));
            }
            int number = i + 1;
            cells[2 * i] = key(row.get(0), () -> "the key of row " + number);
            cells[2 * i + 1] = value(row.get(1), () -> "the value of row " + number);
        }
        return new Rows.Listed<>(new PackedRows(cells));
    }

    private String word(String name) {
        return fields.get(name) instanceof String word ? word.strip().toLowerCase(Locale.ROOT) : "";
    }

    private long end() throws MalformedTextException {
        long end = integer("end");
        if (end < integer("start")) {
            throw wrong("end", "at least \"start\", which is " + integer("start"));
        }
        return end;
    }

    private long integer(String name) throws MalformedTextException {
        if (fields.get(name) instanceof Long number) {
            return number;
        }
        throw wrong(
                name, fields.get(name) instanceof BigInteger ? "within the limit of 64 bits, signed" : "an integer");
    }

    private Object key(String name) throws MalformedTextException {
        return key(fields.get(name), () -> quoted(name));
    }

    private Object key(@Nullable Object key, Supplier<String> place) throws MalformedTextException {
        if (key == null || !(key instanceof String || JsonScalars.isInteger(key))) {
            throw wrong(place.get(), "an integer or a string", key);
        }
        if (lineOfFirstKey == 0) {
            lineOfFirstKey = line;
            keysAreStrings = key instanceof String;
        } else if (keysAreStrings != (key instanceof String)) {
            throw wrong(
                    place.get(),
                    (keysAreStrings ? "a string" : "an integer") + " like the first key, on line " + lineOfFirstKey,
                    key);
        }
        return shared.computeIfAbsent(key, Function.identity());
    }

    private @Nullable Object optionalValue(String name) throws MalformedTextException {
        return fields.get(name) == null ? null : value(name);
    }

    private Object value(String name) throws MalformedTextException {
        return value(fields.get(name), () -> quoted(name));
    }

    private Object value(@Nullable Object value, Supplier<String> place) throws MalformedTextException {
        if (!(value instanceof String || value instanceof Number || value instanceof Boolean)) {
            throw wrong(place.get(), "a string, a number, true or false", value);
        }
        return shared.computeIfAbsent(value, Function.identity());
    }

    private MalformedTextException wrong(String name, String expected) {
        return wrong(quoted(name), expected, fields.get(name), lacksOutcome(name) ? Hints.NO_OUTCOME : "");
    }

    private boolean lacksOutcome(String name) {
        return switch (name) {
            case "end", "applied" ->
                fields.get(name) == null || mentionsFailure() || word(name).matches("unknown|maybe|time.*");
            case "version", "rows" -> fields.get(name) == null;
            default -> false;
        };
    }

    private MalformedTextException wrong(String place, String expected, @Nullable Object found) {
        return wrong(place, expected, found, "");
    }

    private MalformedTextException wrong(String place, String expected, @Nullable Object found, String hint) {
        String actual;
        if (found == null) {
            actual = "missing or null";
        } else if (found instanceof List<?> list) {
            actual = "an array of " + list.size();
        } else {
            actual = found instanceof Map ? "an object" : Words.scalar(found);
        }
        return new MalformedTextException(
                line, place + " must be " + expected + ", but is " + actual + (hint.isEmpty() ? "" : ". " + hint));
    }

    private static String quoted(String name) {
        return '"' + name + '"';
    }

    /** Keys and values in turn, which takes a quarter of the space of a list of entries. */
    private static final class PackedRows extends AbstractList<Map.Entry<Object, Object>> {
        private final Object[] cells;

        PackedRows(Object[] cells) {
            this.cells = cells;
        }

        @Override
        public Map.Entry<Object, Object> get(int index) {
            return Map.entry(cells[2 * index], cells[2 * index + 1]);
        }

        @Override
        public int size() {
            return cells.length / 2;
        }
    }
}
