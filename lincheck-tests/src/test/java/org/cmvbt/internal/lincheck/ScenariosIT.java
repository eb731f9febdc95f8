package org.cmvbt.internal.lincheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The model checking of the quick profile. {@link RacesIT} has the rest. */
class ScenariosIT {
    static List<Batch> quickProfile() {
        return Batch.modelChecking(Scenarios.all());
    }

    @ParameterizedTest
    @MethodSource("quickProfile")
    void everyRunKeepsTheGuaranteesAndDoesWhatItsScenarioIsFor(Batch batch) {
        Verdict verdict = batch.check();

        assertThat(verdict).as("%s", verdict).isInstanceOf(Verdict.Holds.class);
    }
}
