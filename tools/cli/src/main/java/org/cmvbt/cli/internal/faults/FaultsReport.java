package org.cmvbt.cli.internal.faults;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.cli.internal.faults.Matrix.Cells;
import org.cmvbt.cli.internal.faults.Matrix.Row;
import org.cmvbt.cli.internal.faults.MatrixCell.Outcome;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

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

    private record Fields(Verdict verdict, String out, Cells control, List<FaultFields> faults) {}

    private record FaultFields(
            String name,
            boolean known,
            @Nullable String problem,
            @JsonUnwrapped Cells tree) {}

    private final List<String> lines = new ArrayList<>();

    private FaultsReport() {}

    static Report list(List<Patch> patches) {
        record Listed(String name, String summary) {}
        return Report.listing(
                "faults",
                patches.stream()
                        .map(patch -> new Listed(patch.name(), patch.summary()))
                        .toList(),
                patches.stream()
                        .map(patch -> Words.printableLines(patch.name() + "\n    " + patch.summary()))
                        .toList());
    }

    static Report of(Matrix matrix, Path folder) {
        FaultsReport report = new FaultsReport();
        report.add(matrix, folder);
        List<FaultFields> faults = matrix.rows().stream()
                .map(row -> new FaultFields(row.patch().name(), row.patch().isKnown(), row.problem(), row.cells()))
                .toList();
        return new Report(
                matrix.verdict(),
                report.lines,
                new Fields(matrix.verdict(), folder.toString(), matrix.control(), faults));
    }

    private void add(Matrix matrix, Path folder) {
        addTable(matrix);
        lines.add("");
        lines.add(LEGEND);
        if (matrix.control().with(Outcome.PASSED, Outcome.SKIPPED).size()
                < matrix.control().checkers().size()) {
            addDetails(
                    matrix.control().has(Outcome.CAUGHT)
                            ? "The unpatched tree is refuted, so a catch would say nothing about a patch."
                            : "The unpatched tree did not pass every checker.",
                    matrix.control());
        }
        for (Row row : matrix.rows()) {
            if (matrix.rows().size() <= MOST_ROWS_IN_DETAIL
                    || !row.patch().isKnown()
                    || matrix.verdictOn(row) != Verdict.HOLDS) {
                addDetails(conclusion(row, matrix.verdictOn(row)), row.cells());
            }
        }
        lines.add("");
        List<Row> known =
                matrix.rows().stream().filter(row -> row.patch().isKnown()).toList();
        if (known.size() > 1) {
            long caught = known.stream()
                    .filter(row -> matrix.verdictOn(row) == Verdict.HOLDS)
                    .count();
            lines.add(caught + " of " + known.size() + " known faults are caught in the code.");
        }
        lines.add("Counterexamples and logs: " + Words.printable(folder.toString()));
    }

    private void addTable(Matrix matrix) {
        int width = matrix.rows().stream()
                .mapToInt(row -> Words.printable(row.patch().name()).length())
                .reduce(MatrixRunner.CONTROL.length(), Math::max);
        Map<Checker, MatrixCell> control = matrix.control().checkers();
        addLine("", width, control.keySet().stream().map(Checker::toString));
        addLine(MatrixRunner.CONTROL, width, control.values().stream().map(FaultsReport::sign));
        for (Row row : matrix.rows()) {
            Stream<String> signs = row.problem() == null
                    ? row.cells().checkers().values().stream().map(FaultsReport::sign)
                    : control.values().stream().map(cell -> "?");
            addLine(Words.printable(row.patch().name()), width, signs);
        }
    }

    private void addLine(String name, int width, Stream<String> columns) {
        lines.add(name
                + " ".repeat(width - name.length())
                + columns.map("%11s"::formatted).collect(joining()));
    }

    private static String sign(MatrixCell cell) {
        return switch (cell.outcome()) {
            case CAUGHT -> cell.time();
            case MODEL_REFUTED -> "(" + cell.time() + ")";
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
        String name = Words.printable(row.patch().name());
        boolean known = row.patch().isKnown();
        String catchers =
                row.cells().with(Outcome.CAUGHT).stream().map(Checker::toString).collect(joining(", "));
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

    private void addDetails(String heading, Cells cells) {
        lines.add("");
        lines.add(Words.printableLines(heading));
        cells.checkers().forEach((checker, cell) -> {
            if (cell.outcome() != Outcome.SKIPPED) {
                lines.add("  %-9s %s: %s".formatted(checker, cell.outcome(), Words.printable(cell.detail())));
            }
            if (cell.outcome() != Outcome.PASSED && cell.log() != null) {
                lines.add(" ".repeat(12) + Words.printable(cell.log()));
            }
        });
    }
}
