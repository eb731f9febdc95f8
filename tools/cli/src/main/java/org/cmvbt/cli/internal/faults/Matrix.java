package org.cmvbt.cli.internal.faults;

import java.util.List;
import org.cmvbt.cli.internal.faults.MatrixCell.Outcome;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.shared.internal.report.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Trees against checkers.
 *
 * @param control the cells of the unpatched tree
 * @param rows empty if the control is refuted, since a catch would then say nothing about a patch
 */
public record Matrix(List<MatrixCell> control, List<Row> rows) {

    /**
     * One patch.
     *
     * @param problem why the patch could not be tried, in which case there are no cells
     */
    public record Row(
            Patch patch, List<MatrixCell> cells, @Nullable String problem) {
        public List<Checker> checkersWith(Outcome outcome) {
            return Matrix.checkersWith(outcome, cells);
        }
    }

    public boolean isControlRefuted() {
        return !checkersWith(Outcome.CAUGHT, control).isEmpty();
    }

    public Verdict verdict() {
        return isControlRefuted()
                ? Verdict.VIOLATED
                : rows.stream().map(this::verdictOn).max(Verdict::compareTo).orElse(Verdict.UNDECIDED);
    }

    /**
     * A row holds if a known fault is caught in the code, or a user's patch is not refuted. A catch settles it only if the
     * same checker has passed the control.
     */
    public Verdict verdictOn(Row row) {
        List<Checker> catchers = row.checkersWith(Outcome.CAUGHT);
        boolean known = row.patch().isKnown();
        if (checkersWith(Outcome.PASSED, control).stream().anyMatch(catchers::contains)) {
            return known ? Verdict.HOLDS : Verdict.VIOLATED;
        }
        if (row.problem() != null
                || !catchers.isEmpty()
                || !row.checkersWith(Outcome.NO_VERDICT).isEmpty()) {
            return Verdict.UNDECIDED;
        }
        return known ? Verdict.VIOLATED : Verdict.HOLDS;
    }

    static List<Checker> checkersWith(Outcome outcome, List<MatrixCell> cells) {
        return cells.stream()
                .filter(cell -> cell.outcome() == outcome)
                .map(MatrixCell::checker)
                .toList();
    }
}
