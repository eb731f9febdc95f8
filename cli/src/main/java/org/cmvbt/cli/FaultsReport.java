package org.cmvbt.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.cmvbt.faults.internal.Cell;
import org.cmvbt.faults.internal.Cell.Outcome;
import org.cmvbt.faults.internal.Checker;
import org.cmvbt.faults.internal.Matrix;
import org.cmvbt.faults.internal.Matrix.Row;
import org.cmvbt.faults.internal.Matrix.Verdict;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.faults.internal.Runner;
import org.cmvbt.model.internal.history.Notation;

/** Prints the outcome of {@code cmvbt faults}, as a table or as JSON. */
final class FaultsReport {
    private static final String LEGEND = """
            time     caught in the patched code after so long
            (time)   caught in the fault's TLA+ model, not in the code
            -        nothing found within the bounds
            ?        no verdict, which is not a catch
            differs  the code takes other steps than the spec, which alone breaks no guarantee
            n/a      the fault has no model
            skipped  a cheaper checker had refuted the patch""";

    /** With more rows than this, the findings are left to the logs. */
    private static final int MOST_ROWS_IN_DETAIL = 3;

    private final PrintWriter out;
    private final boolean json;

    FaultsReport(PrintWriter out, boolean json) {
        this.out = out;
        this.json = json;
    }

    void list(List<Patch> patches) {
        if (json) {
            ObjectNode report = Json.object();
            ArrayNode faults = report.putArray("faults");
            patches.forEach(
                    patch -> faults.addObject().put("name", patch.name()).put("summary", patch.summary()));
            Json.print(report, out);
        } else {
            patches.forEach(patch -> out.println(printable(patch.name() + "\n    " + patch.summary())));
        }
    }

    void print(Matrix matrix, Path folder) {
        if (json) {
            Json.print(asJson(matrix, folder), out);
            return;
        }
        printTable(matrix);
        out.println();
        LEGEND.lines().forEach(out::println);
        if (matrix.control().stream()
                .anyMatch(cell -> cell.outcome() != Outcome.PASSED && cell.outcome() != Outcome.SKIPPED)) {
            printDetails(
                    matrix.isControlRefuted()
                            ? "The unpatched tree is refuted, so no patch was tried."
                            : "The unpatched tree did not pass every checker.",
                    matrix.control());
        }
        for (Row row : matrix.rows()) {
            if (matrix.rows().size() <= MOST_ROWS_IN_DETAIL
                    || !row.patch().isKnown()
                    || matrix.verdictOn(row) != Verdict.HOLDS) {
                printDetails(conclusion(row, matrix.verdictOn(row)), row.cells());
            }
        }
        out.println();
        List<Row> known =
                matrix.rows().stream().filter(row -> row.patch().isKnown()).toList();
        if (known.size() > 1) {
            long caught = known.stream()
                    .filter(row -> matrix.verdictOn(row) == Verdict.HOLDS)
                    .count();
            out.println(caught + " of " + known.size() + " known faults are caught in the code.");
        }
        out.println("Counterexamples and logs: " + Notation.printable(folder.toString()));
    }

    private void printTable(Matrix matrix) {
        int width = matrix.rows().stream()
                .mapToInt(row -> Notation.printable(row.patch().name()).length())
                .reduce(Runner.CONTROL.length(), Math::max);
        printLine(
                "", width, matrix.control().stream().map(cell -> cell.checker().toString()));
        printLine(Runner.CONTROL, width, matrix.control().stream().map(FaultsReport::sign));
        for (Row row : matrix.rows()) {
            Stream<String> signs = row.problem() == null
                    ? row.cells().stream().map(FaultsReport::sign)
                    : matrix.control().stream().map(cell -> "?");
            printLine(Notation.printable(row.patch().name()), width, signs);
        }
    }

    private void printLine(String name, int width, Stream<String> columns) {
        out.println(name
                + " ".repeat(width - name.length())
                + columns.map("%11s"::formatted).collect(joining()));
    }

    private static String sign(Cell cell) {
        return switch (cell.outcome()) {
            case CAUGHT -> seconds(cell);
            case MODEL_REFUTED -> "(" + seconds(cell) + ")";
            case PASSED -> "-";
            case NO_VERDICT -> "?";
            case DIFFERS -> "differs";
            case NO_MODEL -> "n/a";
            case SKIPPED -> "skipped";
        };
    }

    private static String conclusion(Row row, Verdict verdict) {
        if (row.problem() != null) {
            return row.problem();
        }
        String name = Notation.printable(row.patch().name());
        boolean known = row.patch().isKnown();
        String catchers =
                row.checkersWith(Outcome.CAUGHT).stream().map(Checker::toString).collect(joining(", "));
        if (!catchers.isEmpty()) {
            return name
                    + (known ? " is caught by " : " is refuted by ")
                    + catchers
                    + (verdict == Verdict.UNDECIDED ? ", but with no verdict on the control." : ".");
        }
        if (verdict == Verdict.UNDECIDED) {
            return "No checker refuted " + name + ", but not all reached a verdict.";
        }
        return known ? name + " survives in the code." : "No checker refuted " + name + " within these bounds.";
    }

    private void printDetails(String heading, List<Cell> cells) {
        out.println();
        out.println(printable(heading));
        for (Cell cell : cells) {
            if (cell.outcome() == Outcome.SKIPPED) {
                continue;
            }
            out.printf("  %-9s %s: %s%n", cell.checker(), cell.outcome(), Notation.printable(cell.detail()));
            if (cell.outcome() != Outcome.PASSED && cell.log() != null) {
                out.printf("  %-9s %s%n", "", Notation.printable(cell.log().toString()));
            }
        }
    }

    private static ObjectNode asJson(Matrix matrix, Path folder) {
        ObjectNode report = Json.object().put("verdict", word(matrix.verdict())).put("out", folder.toString());
        addCells(report.putObject("control"), matrix.control());
        ArrayNode faults = report.putArray("faults");
        for (Row row : matrix.rows()) {
            ObjectNode fault = faults.addObject()
                    .put("name", row.patch().name())
                    .put("known", row.patch().isKnown())
                    .put("problem", row.problem());
            addCells(fault, row.cells());
        }
        return report;
    }

    private static void addCells(ObjectNode tree, List<Cell> cells) {
        ArrayNode caughtBy = tree.putArray("caughtBy");
        ObjectNode checkers = tree.putObject("checkers");
        for (Cell cell : cells) {
            if (cell.isCatch()) {
                caughtBy.add(cell.checker().toString());
            }
            checkers.putObject(cell.checker().toString())
                    .put("outcome", cell.outcome().toString())
                    .put("seconds", cell.elapsed().toMillis() / 1000.0)
                    .put("detail", cell.detail())
                    .put("log", Objects.toString(cell.log(), null));
        }
    }

    private static String word(Verdict verdict) {
        return verdict.name().toLowerCase(Locale.ROOT);
    }

    static String seconds(Cell cell) {
        return String.format(Locale.ROOT, "%.1f s", cell.elapsed().toMillis() / 1000.0);
    }

    /** Keeps the lines of a text, and escapes its other control characters. */
    static String printable(String text) {
        return text.lines().map(Notation::printable).collect(joining(System.lineSeparator()));
    }
}
