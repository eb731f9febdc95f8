package org.cmvbt.cli.internal.faults;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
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
record Matrix(Cells control, List<Row> rows) {
    /** What each checker has made of one tree. */
    @JsonPropertyOrder({"caughtBy", "checkers"})
    record Cells(Map<Checker, MatrixCell> checkers) {
        static Cells skipping(Collection<Checker> checkers) {
            Map<Checker, MatrixCell> cells = new EnumMap<>(Checker.class);
            checkers.forEach(checker -> cells.put(checker, MatrixCell.SKIPPED));
            return new Cells(cells);
        }

        List<Checker> with(Outcome... outcomes) {
            return checkers.entrySet().stream()
                    .filter(cell -> List.of(outcomes).contains(cell.getValue().outcome()))
                    .map(Map.Entry::getKey)
                    .toList();
        }

        boolean has(Outcome... outcomes) {
            return !with(outcomes).isEmpty();
        }

        /** A catch settles it only if the same checker has passed the control. */
        boolean areSettled(Cells control) {
            return !Collections.disjoint(with(Outcome.CAUGHT), control.with(Outcome.PASSED));
        }

        @JsonProperty
        List<Checker> caughtBy() {
            return with(Outcome.CAUGHT, Outcome.MODEL_REFUTED);
        }
    }

    /**
     * One patch.
     *
     * @param problem why the patch could not be tried, in which case there are no cells
     */
    record Row(Patch patch, Cells cells, @Nullable String problem) {}

    Verdict verdict() {
        return control.has(Outcome.CAUGHT)
                ? Verdict.VIOLATED
                : rows.stream().map(this::verdictOn).max(Verdict::compareTo).orElse(Verdict.UNDECIDED);
    }

    /** A row holds if a known fault is caught in the code, or a user's patch is not refuted. */
    Verdict verdictOn(Row row) {
        boolean settled = row.cells().areSettled(control);
        if (!settled && (row.problem() != null || row.cells().has(Outcome.CAUGHT, Outcome.NO_VERDICT))) {
            return Verdict.UNDECIDED;
        }
        return Verdict.of(settled == row.patch().isKnown());
    }
}
