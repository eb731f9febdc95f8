package org.cmvbt.jmm.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmvbt.jmm.internal.memory.BenignRace;
import org.cmvbt.jmm.internal.rewrite.Alteration;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Scenarios;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A race that no scenario has would be called benign without having been tried. */
class BenignRacesIT {
    private static final RewrittenLibrary SHIPPED = new RewrittenLibrary(Alteration.NONE);

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "InnerLayout.shortcuts[] pairs/key-split/many-seats/insert-41+get-40",
                "LeafLayout.supersededLow pairs/two-leaves/many-seats/delete-10+get-10",
                "NodeLayout.sorted pairs/two-leaves/many-seats/snapshot-scan+snapshot-scan",
                "Root.ridge trimming/ridges/many-seats/insert-10+put-10",
                "Selection.cells[] closing/both-full/many-seats/shared-close,put-40,snapshot-version,put-10+shared-scan",
                "Lease.state closing/one-row/many-seats/shared-scan+shared-close+shared-close",
                "SnapshotMap.size closing/one-row/many-seats/shared-asMap+shared-asMap+shared-close",
                "Tally.writes[] pairs/empty/many-seats/insert-11+stats"
            })
    void theRaceHappensAndDoesNoHarm(String variable, String name) {
        List<Scenario> scenario =
                Scenarios.all().stream().filter(any -> any.name().equals(name)).toList();
        Map<String, BenignRace> others = new HashMap<>(RewrittenLibrary.BENIGN);
        others.remove(variable);

        Check.Result strict = Check.of(
                new RewrittenLibrary(Alteration.NONE, others, type -> {}),
                Agenda.of(scenario),
                Profile.STANDARD,
                done -> {});
        Check.Result lenient = Check.of(SHIPPED, Agenda.of(scenario), Profile.BRIEF, done -> {});

        assertThat(strict.finding()).isNotNull();
        assertThat(strict.finding().telling().wrong())
                .startsWith("data race")
                .contains(variable.replaceAll(".*\\.", "."));
        assertThat(lenient.finding()).isNull();
        assertThat(lenient.scenarios()).isOne();
    }
}
