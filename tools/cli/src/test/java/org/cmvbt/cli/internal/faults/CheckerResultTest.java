package org.cmvbt.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.cmvbt.cli.internal.faults.MatrixCell.Outcome;
import org.cmvbt.shared.internal.report.Conclusion;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerResultTest {
    private static CheckerResult of(Checker checker, String report, String log) throws IOException {
        return CheckerResult.of(checker, Json.MAPPER.readTree(report.replace('\'', '"')), log);
    }

    @Test
    void aCatchNamesTheFindingAndItsScenario() throws IOException {
        assertThat(of(Checker.JMM, "{'verdict':'violated','execution':{'finding':'torn\\nmore','scenario':'a/b'}}", ""))
                .isEqualTo(new CheckerResult(Outcome.CAUGHT, "torn", "a/b"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            LINCHECK | ``                                          | violated: only in prose
            FUZZ     | {'verdict':'violated','finding':'hang'}     | ``
            FUZZ     | {'verdict':'violated','finding':'exception'} | actual: java.lang.NoSuchMethodError: gone
            STRESS   | {'verdict':'undecided'}                     | ``
            TLC      | {'verdict':'violated'}                      | java.lang.NoClassDefFoundError: gone
            """)
    void aCrashOrAHangIsNoCatch(Checker checker, String report, String log) throws IOException {
        assertThat(of(checker, report, log).outcome()).isEqualTo(Outcome.NO_VERDICT);
    }

    @Test
    void aMismatchWithTheSpecIsNoCatch() throws IOException {
        assertThat(of(Checker.TLC, Json.text(new Conclusion(Verdict.VIOLATED, "step 4 differs")), ""))
                .isEqualTo(new CheckerResult(Outcome.DIFFERS, "step 4 differs"));
    }
}
