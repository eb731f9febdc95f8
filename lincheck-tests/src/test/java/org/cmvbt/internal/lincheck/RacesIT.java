package org.cmvbt.internal.lincheck;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The part of the quick profile that runs on real threads. */
class RacesIT {
    @Test
    void everyRunKeepsTheGuaranteesUnderStress() {
        Verdict verdict = Batch.stress(Scenarios.all()).check();

        assertThat(verdict).as("%s", verdict).isInstanceOf(Verdict.Holds.class);
    }
}
