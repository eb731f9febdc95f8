package org.cmvbt.formats.internal.workload;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * One line of a text workload: {@code operation key [value]}.
 *
 * @param kind any kind but {@code REPLACE}
 * @param value null if the line gives none
 */
public record TextOperation(Kind kind, String key, @Nullable String value) {
    static final Map<String, Kind> KINDS =
            Map.of("insert", Kind.INSERT, "update", Kind.UPDATE, "put", Kind.PUT, "delete", Kind.DELETE);

    /** Anything longer is text, since a history file could not hold it as a number. */
    private static final Pattern PLAIN_INTEGER = Pattern.compile("0|-?[1-9][0-9]{0,9998}");

    private static final int LONGEST_QUOTATION = 40;

    /**
     * Parses a line as it is typed, or as a spreadsheet saves it without a header.
     *
     * @return nothing for an empty line or a comment
     * @throws IllegalArgumentException with a message for the user, if the line is anything else
     */
    public static Optional<TextOperation> parse(String line) {
        if (Separator.isEmptyOrComment(line)) {
            return Optional.empty();
        }
        Separator separator = Separator.afterFirstWord(line);
        return Optional.of(of(separator, separator.split(line)));
    }

    static TextOperation of(Separator separator, List<String> row) {
        List<String> cells = row.stream()
                .dropWhile(String::isEmpty)
                .takeWhile(cell -> separator == Separator.SPACES || !cell.startsWith("# "))
                .toList();
        TextOperation operation = of(cell(cells, 0), cell(cells, 1), cell(cells, 2));
        // In a table the columns are beyond doubt, so a delete may keep the value of the row that it was copied from.
        separator.refuseMoreThan(separator == Separator.SPACES && operation.kind == Kind.DELETE ? 2 : 3, cells);
        return operation;
    }

    /**
     * Returns a {@code Long} or, past its range, a {@code BigInteger} if the text is that number's only spelling, and
     * otherwise the text, so that {@code 007} stays apart from {@code 7}.
     */
    public static Object scalar(String text) {
        if (!PLAIN_INTEGER.matcher(text).matches()) {
            return text;
        }
        BigInteger number = new BigInteger(text);
        return number.bitLength() < Long.SIZE ? (Object) number.longValue() : number;
    }

    /**
     * Splits a typed line into words. Double quotes keep a word together, and {@code #} at the start of one begins a
     * comment.
     *
     * @throws IllegalArgumentException with a message for the user, if a quote is left open
     */
    public static List<String> words(String line) {
        return Separator.SPACES.split(line);
    }

    static TextOperation of(String operation, String key, String value) {
        Kind kind = kind(operation);
        if (kind == null) {
            throw new IllegalArgumentException(unknown(operation));
        }
        if (key.isEmpty()) {
            throw new IllegalArgumentException(quote(operation) + " has no key");
        }
        return new TextOperation(kind, key, value.isEmpty() || kind == Kind.DELETE ? null : value);
    }

    static boolean isOperation(String cell) {
        return kind(cell) != null;
    }

    /** Returns the message for a word that is no operation. */
    static String unknown(String word) {
        return (word.isEmpty() ? "no operation" : "unknown operation " + quote(word))
                + "; expected insert, update, put or delete";
    }

    private static @Nullable Kind kind(String cell) {
        return KINDS.get(cell.strip().toLowerCase(Locale.ROOT));
    }

    /** Returns a cell, or the empty string for one that the row does not have. */
    static String cell(List<String> cells, int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** Makes the user's text fit for a message. */
    static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text;
        return "'" + Words.printable(shown) + "'";
    }
}
