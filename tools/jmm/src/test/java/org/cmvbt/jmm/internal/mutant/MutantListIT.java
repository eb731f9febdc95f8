package org.cmvbt.jmm.internal.mutant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cmvbt.jmm.internal.tree.RewrittenLibrary;
import org.junit.jupiter.api.Test;

/** Holds {@code mutants.txt} to the code. To try every mutant is left to {@code ./cmvbt jmm --mutants}. */
class MutantListIT {
    private final MutantList ledger = MutantList.load();
    private final List<Mutant> mutants = Mutants.of(RewrittenLibrary.CLASSES);

    @Test
    void listsEveryMutantOnceAndNoOther() {
        assertThat(Stream.concat(ledger.refutedIn().keySet().stream(), ledger.harmlessBecause().keySet().stream()))
                .as("'./cmvbt jmm --mutants NAME' finds the scenario for a new one")
                .containsExactlyInAnyOrderElementsOf(
                        mutants.stream().map(Mutant::name).toList());
    }

    @Test
    void eachScenarioRefutesOneOfItsMutants() {
        Map<String, String> firstByScenario = new HashMap<>();
        ledger.refutedIn().forEach((mutant, scenario) -> firstByScenario.putIfAbsent(scenario, mutant));

        List<String> survivors = mutants.stream()
                .filter(mutant -> firstByScenario.containsValue(mutant.name()))
                .filter(mutant -> MutantResult.inItsScenario(new RewrittenLibrary(mutant.alteration()), mutant, ledger)
                                .finding()
                        == null)
                .map(Mutant::name)
                .toList();

        assertThat(survivors).isEmpty();
    }

    @Test
    void everyKindOfMutantIsAmongTheRefuted() {
        for (String kind : List.of(
                "acquire load", "release store", "opaque store", "without the fence", "split", "one try", " before ")) {
            assertThat(ledger.refutedIn().keySet()).as(kind).anyMatch(name -> name.contains(kind));
        }
    }
}
