package org.cmvbt.lincheck.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;

/** The part of the quick profile that runs on real threads. */
class RacesIT {
    @Test
    void everyRunKeepsTheGuaranteesUnderStress() {
        LincheckRunner.Result result = Batch.stress(Choices.all()).check();

        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.HOLDS);
    }
}
