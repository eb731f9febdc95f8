package org.cmvbt.jmm.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.cmvbt.jmm.internal.rewrite.Alteration;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Scenarios;
import org.junit.jupiter.api.Test;

class ShippedTreeIT {
    @Test
    void holdsInTheBriefProfile() {
        Check.Result result =
                Check.of(new RewrittenLibrary(Alteration.NONE), Agenda.of(Profile.BRIEF.scenarios()), Profile.BRIEF, done -> {});

        assertThat(result.finding()).isNull();
        assertThat(result.doubt()).isNull();
        assertThat(result.scenarios()).isEqualTo(Profile.BRIEF.scenarios().size());
        result.groups()
                .forEach(group ->
                        assertThat(group.steps).containsAll(Scenarios.pointOf(group.name())));
    }

    @Test
    void aGroupThatMissesItsPointReachesNoVerdict() {
        Scenario idle = Scenarios.all().stream()
                .filter(scenario -> scenario.name().equals("pairs/two-leaves/many-seats/get-10+get-40"))
                .findAny()
                .orElseThrow();
        Scenario renamed = new Scenario("trimming/idle", idle.setup(), idle.preparation(), idle.threads(), 1);
        List<Scenario> group = Collections.nCopies((int) Scenarios.sizeOf("trimming"), renamed);

        assertThat(Check.of(new RewrittenLibrary(Alteration.NONE), Agenda.of(group), Profile.BRIEF, done -> {})
                        .doubt())
                .contains("misses its point", "FREE");
    }
}
