package org.cmvbt.internal.lincheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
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

    /**
     * A get can be stopped inside {@code reading} only if its searches are steps of their own. In a batch, the scans are
     * stopped there anyway, so this scenario has to face the guard alone.
     */
    @Test
    void aGetsSearchIsNotFusedWithItsStatusRead() {
        List<Scenario> get = Scenarios.all().stream()
                .filter(scenario -> scenario.name().equals("recycle/get/open"))
                .toList();

        assertThat(Batch.modelChecking(get).get(0).check()).isInstanceOf(Verdict.Holds.class);
    }
}
