package org.cmvbt.faults.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cmvbt.faults.internal.Cell.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingTest {
    @Test
    void aCatchNamesTheFinding() {
        assertThat(Reading.of(Program.LINCHECK, 1, List.of("[3 s] 250 runs", "VIOLATED: recycle/get", "trace")))
                .isEqualTo(new Reading(Outcome.CAUGHT, "recycle/get"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LINCHECK | 1   | Error: Could not find or load main class
            CMVBT    | 1   | violated: a hang in 2 steps
            CMVBT    | 1   | violated: an exception java.lang.NoSuchMethodError: gone
            CMVBT    | 3   | cmvbt run: The map hangs
            JCSTRESS | 3   | NO VERDICT: it was skipped
            JCSTRESS | 137 | VIOLATED: cut short
            LINK     | 1   | java.lang.NoClassDefFoundError: gone
            LINK     | 1   | Error: Could not create the Java Virtual Machine.
            """)
    void aCrashOrAHangIsNoCatch(Program program, int status, String line) {
        assertThat(Reading.of(program, status, List.of(line)).outcome()).isEqualTo(Outcome.NO_VERDICT);
    }

    @Test
    void aMismatchWithTheSpecIsNoCatch() {
        assertThat(Reading.of(Program.LINK, 1, List.of("step 4 differs")))
                .isEqualTo(new Reading(Outcome.DIFFERS, "step 4 differs"));
    }
}
