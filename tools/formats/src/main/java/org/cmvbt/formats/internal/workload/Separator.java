package org.cmvbt.formats.internal.workload;

import static org.cmvbt.formats.internal.workload.TextOperation.quote;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** What divides a line of a text workload into cells. Its errors are {@link IllegalArgumentException}s for the user. */
enum Separator {
    COMMA(","),
    SEMICOLON(";"),
    BAR("|"),
    TAB("\t"),
    /** As typed: any run of blanks divides, and a word that begins with {@code #} begins a comment. */
    SPACES(" ");

    private static final Pattern EMPTY_OR_COMMENT = Pattern.compile("[\\h\\v,;|\"]*+(?:#.*)?", Pattern.DOTALL);
    private static final Pattern FIRST_GAP = Pattern.compile("\\h*+(?:\"[^\",;|]*+\"|[^\\h,;|]*+)(\\h*+[,;|]?)");
    private static final Pattern WORD = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"(?![^\\h\\v])|[^\\h\\v]++");
    private static final Pattern PADDING = Pattern.compile("\\A[\\h\\v]++|(?<![\\h\\v])[\\h\\v]++\\z");

    private final String symbol;

    Separator(String symbol) {
        this.symbol = symbol;
    }

    static boolean isEmptyOrComment(String line) {
        return EMPTY_OR_COMMENT.matcher(line).matches();
    }

    /** An operation's name holds no separator, so whatever follows it is the line's. */
    static Separator afterFirstWord(String line) {
        Matcher matcher = FIRST_GAP.matcher(line);
        String gap = matcher.lookingAt() ? matcher.group(1) : "";
        for (Separator separator : values()) {
            if (gap.contains(separator.symbol)) {
                return separator;
            }
        }
        return SPACES;
    }

    /** Returns the cells of one line, without their quotes and the blanks around them. */
    List<String> split(String line) {
        try {
            return this == SPACES ? words(line) : nextRow(parse(new StringReader(line + "\n")), line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Iterator<CSVRecord> parse(Reader table) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(symbol)
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false)
                .get()
                .parse(table)
                .iterator();
    }

    /** Returns the cells of the next row, whose text is in {@code raw} once it has been read. */
    static List<String> nextRow(Iterator<CSVRecord> rows, CharSequence raw) throws IOException {
        try {
            // The parser leaves no-break spaces on a cell without quotes.
            return rows.next().stream()
                    .map(cell -> unpadded(cell).equals(cell) || isQuoted(cell, raw.toString()) ? cell : unpadded(cell))
                    .toList();
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw unclosedQuote();
            }
            throw e.getCause();
        }
    }

    /** As {@link #split}, but a line that cannot be split has no cells. */
    List<String> cellsIfAny(String line) {
        try {
            return split(line);
        } catch (IllegalArgumentException e) {
            return List.of();
        }
    }

    /** Refuses a row that goes on past its columns with anything but empty cells and a comment. */
    void refuseMoreThan(int columns, List<String> cells) {
        for (int i = columns; i < cells.size() && !cells.get(i).startsWith("#"); i++) {
            if (!cells.get(i).isEmpty()) {
                throw new IllegalArgumentException("unexpected " + quote(cells.get(i)) + " after the "
                        + (columns == 2 ? "key" : "value") + "; put double quotes around a key or value that holds "
                        + (this == SPACES ? "a space" : this == TAB ? "a tab" : quote(symbol)));
            }
        }
    }

    private static boolean isQuoted(String cell, String line) {
        return line.contains('"' + cell.replace("\"", "\"\"") + '"');
    }

    private static String unpadded(String cell) {
        return PADDING.matcher(cell).replaceAll("");
    }

    private static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(line); word.find() && line.charAt(word.start()) != '#'; ) {
            if (word.group(1) != null) {
                words.add(word.group(1).replace("\"\"", "\""));
            } else if (word.group().startsWith("\"")) {
                throw unclosedQuote();
            } else if (words.size() == 1 && word.group().endsWith(",")) {
                throw new IllegalArgumentException("the key " + quote(word.group())
                        + " ends in a comma; separate with spaces or with commas, or put the key in double quotes");
            } else {
                words.add(word.group());
            }
        }
        return words;
    }

    static IllegalArgumentException unclosedQuote() {
        return new IllegalArgumentException("a double quote opens a key or value, and none closes it at its end");
    }
}
