package org.cmvbt.model.internal.workload;

import static org.cmvbt.model.internal.workload.TextOperation.cell;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The header of a table, which says where the operation, the key and the value stand. Other columns are ignored.
 *
 * @param names the header's cells, in lower case
 */
record Header(Separator separator, List<String> names) {
    private static final List<String> OPERATION = List.of("op", "operation");
    private static final List<String> KEY = List.of("key");
    private static final List<String> VALUE = List.of("value", "val");

    /**
     * Returns the header that the line is, if it is one.
     *
     * @throws IllegalArgumentException if it leaves in doubt which column is meant
     */
    static Optional<Header> of(String line) {
        for (Separator separator : Separator.values()) {
            if (separator.canSplit(line)) {
                Header header = new Header(separator, lowerCase(separator.split(line)));
                if (header.column(OPERATION) >= 0 && header.column(KEY) >= 0 && !isOperation(header.names.get(0))) {
                    header.refuseDoubt();
                    return Optional.of(header);
                }
            }
        }
        return Optional.empty();
    }

    /** Parses a line below the header. Empty rows, comments and the header again give nothing. */
    Optional<TextOperation> parse(String line) {
        if (Separator.isEmptyOrComment(line) && !hasOperation(line)) {
            return Optional.empty();
        }
        List<String> cells = separator.split(line);
        String operation = cell(cells, column(OPERATION));
        if (!isOperation(operation) && lowerCase(cells).equals(names)) {
            return Optional.empty();
        }
        if (separator == Separator.SPACES && column(OPERATION) == 0 && column(KEY) == 1 && names.size() <= 3) {
            return TextOperation.parse(line);
        }
        TextOperation parsed = TextOperation.of(operation, cell(cells, column(KEY)), cell(cells, column(VALUE)));
        separator.refuseMoreThan(names.size(), cells);
        return Optional.of(parsed);
    }

    /** Returns whether a line above the header is surely no operation, not even a mistyped one. */
    boolean isTitle(String line) {
        List<String> words = Arrays.stream(line.toLowerCase(Locale.ROOT).split("[\\h,;|\"]+"))
                .filter(word -> !word.isEmpty())
                .toList();
        boolean numberSecond = TextOperation.scalar(cell(words, 1)) instanceof Number;
        boolean nearOperation =
                TextOperation.KINDS.keySet().stream().anyMatch(name -> editDistance(name, cell(words, 0)) <= 2);
        if (nearOperation && words.size() > 1 && (words.size() <= 3 || numberSecond)) {
            return false;
        }
        List<String> cells = separator.canSplit(line) ? separator.split(line) : List.of();
        boolean fillsColumns = cell(cells, column(OPERATION)).matches("\\p{L}+")
                && !cell(cells, column(KEY)).isEmpty();
        return !fillsColumns || (separator == Separator.SPACES && !numberSecond);
    }

    /** Where another column comes first, a row may begin with {@code #} and yet be no comment. */
    private boolean hasOperation(String line) {
        int column = column(OPERATION);
        return column > 0
                && !names.get(0).isEmpty()
                && separator.canSplit(line)
                && isOperation(cell(separator.split(line), column));
    }

    private void refuseDoubt() {
        for (List<String> spellings : List.of(OPERATION, KEY, VALUE)) {
            if (names.stream().filter(spellings::contains).count() > 1) {
                throw new IllegalArgumentException("the header has two columns for '" + spellings.get(0) + "'");
            }
        }
        if (column(VALUE) < 0 && !cell(names, column(KEY) + 1).isEmpty() && column(OPERATION) != column(KEY) + 1) {
            throw new IllegalArgumentException("the header has " + TextOperation.quote(names.get(column(KEY) + 1))
                    + " after the key, and no column 'value'; rename that column, or add an empty one");
        }
    }

    private int column(List<String> spellings) {
        for (int column = 0; column < names.size(); column++) {
            if (spellings.contains(names.get(column))) {
                return column;
            }
        }
        return -1;
    }

    private static boolean isOperation(String cell) {
        return TextOperation.KINDS.containsKey(cell.toLowerCase(Locale.ROOT));
    }

    private static List<String> lowerCase(List<String> cells) {
        return cells.stream().map(cell -> cell.strip().toLowerCase(Locale.ROOT)).toList();
    }

    private static int editDistance(String a, String b) {
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int substitution = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(substitution, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
