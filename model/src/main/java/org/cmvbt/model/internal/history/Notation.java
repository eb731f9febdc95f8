package org.cmvbt.model.internal.history;

import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.jspecify.annotations.Nullable;

/** Writes operations for people to read: short, on one line, and with nothing that a terminal would obey. */
public final class Notation<K, V> {
    private static final int LONGEST_SCALAR = 60;
    private static final int ROWS_SHOWN = 4;

    private final Function<? super K, ?> writtenKey;

    Notation(Function<? super K, ?> writtenKey) {
        this.writtenKey = writtenKey;
    }

    /** Returns the call, such as {@code put(1, "a")}. */
    public String call(Operation<K, V> operation) {
        if (operation instanceof Write<K, V> write) {
            return nameOf(write.kind()) + "(" + key(write.key())
                    + (write.expected() == null ? "" : ", " + scalar(write.expected()))
                    + (write.value() == null ? "" : ", " + scalar(write.value())) + ")";
        }
        if (operation instanceof Get<K, V> get) {
            return "get(" + key(get.key()) + ")";
        }
        Scan<K, V> scan = (Scan<K, V>) operation;
        String snapshot = switch (scan.source()) {
            case LATEST -> "snapshot()";
            case FRESH -> "freshSnapshot()";
            case AT -> "snapshotAt(" + scan.version() + ")";
        };
        return snapshot + ".scan(" + bound(scan.from()) + ", " + bound(scan.to()) + ")";
    }

    /** Returns what the call reported, such as {@code version 2, found "a"}. */
    public String outcome(Operation<K, V> operation) {
        if (operation instanceof Write<K, V> write) {
            return (write.applied() ? "version " + write.version() : "rejected") + ", found "
                    + scalar(write.previous());
        }
        if (operation instanceof Get<K, V> get) {
            return "found " + scalar(get.result());
        }
        Scan<K, V> scan = (Scan<K, V>) operation;
        return "version " + scan.version() + ", " + rows(scan.rows());
    }

    /** Returns an applied write with its version. */
    String versioned(Write<K, V> write) {
        return call(write) + " at version " + write.version();
    }

    String key(K key) {
        return scalar(writtenKey.apply(key));
    }

    private String bound(@Nullable K key) {
        return key == null ? "null" : key(key);
    }

    private String rows(Rows<K, V> rows) {
        if (rows instanceof Rows.Digested<K, V> digest) {
            return "row count " + digest.count();
        }
        StringJoiner text = new StringJoiner(", ", "rows {", "}");
        long count = 0;
        for (Map.Entry<K, V> row : ((Rows.Listed<K, V>) rows).entries()) {
            if (++count <= ROWS_SHOWN) {
                text.add(key(row.getKey()) + ": " + scalar(row.getValue()));
            }
        }
        if (count > ROWS_SHOWN) {
            text.add("and " + (count - ROWS_SHOWN) + " more");
        }
        return text.toString();
    }

    static String nameOf(Enum<?> kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    /** Returns a key or a value, in quotes if it is a string, and without its middle if it is long. */
    public static String scalar(@Nullable Object scalar) {
        if (scalar == null) {
            return "nothing";
        }
        String text = scalar.toString();
        if (text.length() > LONGEST_SCALAR) {
            // Long keys tend to share a prefix, so keep both ends.
            text = text.substring(0, LONGEST_SCALAR / 2) + "..." + text.substring(text.length() - LONGEST_SCALAR / 2);
        }
        return scalar instanceof String
                ? '"' + printable(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"'
                : printable(text);
    }

    /** Escapes the characters that are invisible or that control a terminal. */
    public static String printable(String text) {
        StringBuilder result = new StringBuilder();
        text.codePoints().forEach(point -> {
            switch (Character.getType(point)) {
                case Character.CONTROL,
                        Character.FORMAT,
                        Character.SURROGATE,
                        Character.LINE_SEPARATOR,
                        Character.PARAGRAPH_SEPARATOR -> {
                    for (char unit : Character.toChars(point)) {
                        result.append(String.format("\\u%04x", (int) unit));
                    }
                }
                default -> result.appendCodePoint(point);
            }
        });
        return result.toString();
    }
}
