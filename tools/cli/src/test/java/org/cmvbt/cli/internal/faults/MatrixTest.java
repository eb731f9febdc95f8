package org.cmvbt.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.cmvbt.cli.internal.faults.Matrix.Cells;
import org.cmvbt.cli.internal.faults.Matrix.Row;
import org.cmvbt.cli.internal.faults.MatrixCell.Outcome;
import org.cmvbt.faults.internal.Patch;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            # control,  patched,       known fault, user's patch
            PASSED,     CAUGHT,        HOLDS,       VIOLATED
            PASSED,     PASSED,        VIOLATED,    HOLDS
            PASSED,     MODEL_REFUTED, VIOLATED,    HOLDS
            PASSED,     DIFFERS,       VIOLATED,    HOLDS
            PASSED,     NO_VERDICT,    UNDECIDED,   UNDECIDED
            NO_VERDICT, CAUGHT,        UNDECIDED,   UNDECIDED
            CAUGHT,     CAUGHT,        VIOLATED,    VIOLATED
            """)
    void onlyACatchInTheCodeByACheckerThatPassesTheControlCounts(
            Outcome control, Outcome patched, Verdict ofKnown, Verdict ofUsers) {
        assertThat(new Matrix(cells(control), List.of(row(true, patched))).verdict())
                .isEqualTo(ofKnown);
        assertThat(new Matrix(cells(control), List.of(row(false, patched))).verdict())
                .isEqualTo(ofUsers);
    }

    @Test
    void aFaultThatNoLongerAppliesLeavesTheMatrixUndecided() {
        Row stale = new Row(new Patch("stale", true, ""), new Cells(Map.of()), "it does not apply");
        assertThat(new Matrix(cells(Outcome.PASSED), List.of(row(true, Outcome.CAUGHT), stale)).verdict())
                .isEqualTo(Verdict.UNDECIDED);
    }

    private static Row row(boolean known, Outcome outcome) {
        return new Row(new Patch("some", known, ""), cells(outcome), null);
    }

    private static Cells cells(Outcome outcome) {
        return new Cells(Map.of(Checker.FUZZ, new MatrixCell(outcome, 0, "", "", null)));
    }
}
