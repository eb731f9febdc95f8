package org.cmvbt.lincheck.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The model checking of the quick profile. {@link RacesIT} has the rest. */
class ScenariosIT {
    static List<Batch> quickProfile() {
        return Batch.modelChecking(Choices.all());
    }

    @ParameterizedTest
    @MethodSource("quickProfile")
    void everyRunKeepsTheGuaranteesAndDoesWhatItsScenarioIsFor(Batch batch) {
        LincheckRunner.Result result = batch.check();

        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.HOLDS);
    }

    /**
     * A get can be stopped inside {@code reading} only if its searches are steps of their own. In a batch, the scans are
     * stopped there anyway, so this scenario has to face the guard alone.
     */
    @Test
    void aGetsSearchIsNotFusedWithItsStatusRead() {
        List<Choice> get = Choices.all().stream()
                .filter(scenario -> scenario.name().endsWith("snapshot-version,put-10+get-40"))
                .toList();

        assertThat(Batch.modelChecking(get).get(0).check().verdict()).isEqualTo(Verdict.HOLDS);
    }
}
