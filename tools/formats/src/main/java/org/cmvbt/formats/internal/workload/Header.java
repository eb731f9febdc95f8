package org.cmvbt.formats.internal.workload;

import static org.cmvbt.formats.internal.workload.TextOperation.cell;
import static org.cmvbt.formats.internal.workload.TextOperation.isOperation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cmvbt.formats.internal.text.Spelling;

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
            Header header = new Header(separator, lowerCase(separator.cellsIfAny(line)));
            if (header.column(OPERATION) >= 0 && header.column(KEY) >= 0 && !isOperation(header.names.get(0))) {
                header.refuseDoubt();
                return Optional.of(header);
            }
        }
        return Optional.empty();
    }

    /** Parses a row below the header. The header again gives nothing. */
    Optional<TextOperation> parse(List<String> cells) {
        String operation = operation(cells);
        if (!isOperation(operation) && lowerCase(cells).equals(names)) {
            return Optional.empty();
        }
        TextOperation parsed = TextOperation.of(operation, key(cells), cell(cells, column(VALUE)));
        separator.refuseMoreThan(names.size(), cells);
        refuseUnnamedValue(cells);
        return Optional.of(parsed);
    }

    /** Whether a line is this header's to parse. Below a typed {@code op key value}, only the header again is. */
    boolean governs(String line) {
        boolean typed =
                separator == Separator.SPACES && column(OPERATION) == 0 && column(KEY) == 1 && names.size() <= 3;
        return !typed || lowerCase(separator.cellsIfAny(line)).equals(names);
    }

    /** Returns what a line has in the column for operations, or the empty string if it is no row with a key. */
    String operationOfRow(String line) {
        List<String> cells = separator.cellsIfAny(line);
        return key(cells).isEmpty() ? "" : operation(cells);
    }

    private String operation(List<String> cells) {
        return cell(cells, column(OPERATION));
    }

    private String key(List<String> cells) {
        return cell(cells, column(KEY));
    }

    /** Where another column comes first, a row may begin with {@code #} and yet be no comment. */
    boolean hasOperation(String line) {
        return column(OPERATION) > 0 && !names.get(0).isEmpty() && isOperation(operation(separator.cellsIfAny(line)));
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
        for (String name : names) {
            if (column(VALUE) < 0
                    && Math.abs(name.length() - "value".length()) <= 1
                    && Spelling.slips(name, "value") <= 1) {
                throw new IllegalArgumentException("the header has " + TextOperation.quote(name)
                        + ", and no column 'value'; rename that column, or add an empty one");
            }
        }
    }

    private void refuseUnnamedValue(List<String> cells) {
        int next = column(KEY) + 1;
        String unnamed = cell(names, next).isEmpty() ? cell(cells, next) : "";
        if (column(VALUE) < 0 && !unnamed.isEmpty() && !unnamed.startsWith("#")) {
            throw new IllegalArgumentException(TextOperation.quote(unnamed)
                    + " stands after the key, in a column without a name; call that column 'value' in the header");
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

    private static List<String> lowerCase(List<String> cells) {
        return cells.stream().map(cell -> cell.strip().toLowerCase(Locale.ROOT)).toList();
    }
}
