package org.cmvbt.jmm.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.jmm.internal.rewrite.Alteration;
import org.cmvbt.scenarios.internal.Run;
import org.cmvbt.scenarios.internal.Ticks;
import org.cmvbt.scenarios.internal.TreeSpecimen;
import org.junit.jupiter.api.Test;

class ScenariosTest {
    @Test
    void namesAreUniqueAndNeedNoQuotesInAShell() {
        assertThat(Scenarios.all())
                .extracting(Scenario::name)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[\\w/+,-]+"));
    }

    @Test
    void theFirstWriteOnATrimmingTreeFreesNodesAndRoots() {
        for (Start start : Start.trimming()) {
            List<Long> freed = new ArrayList<>();
            TreeSpecimen tree = new TreeSpecimen(start.retention(), (step, subject, value) -> {
                if (step == Step.FREE) {
                    freed.add(subject);
                }
            });
            Run run = new Run(tree, start.retention(), new Ticks(), start.calls());
            freed.clear();

            run.map.insert(start.key(), 1);

            assertThat(freed).as(start.name()).anyMatch(id -> id > 0).anyMatch(id -> id < 0);
        }
    }

    @Test
    void aGroupThatMissesItsPointReachesNoVerdict() {
        Scenario idle = Scenarios.all().stream()
                .filter(scenario -> scenario.name().equals("pairs/two-leaves/many-seats/get-10+get-40"))
                .findAny()
                .orElseThrow();
        Scenario renamed = new Scenario("trimming/idle", idle.retention(), 2, idle.preparation(), idle.threads(), 1);
        List<Scenario> group = Collections.nCopies((int) Scenarios.sizeOf("trimming"), renamed);

        assertThat(Check.of(new Subject(Alteration.NONE), group, Profile.BRIEF, done -> {})
                        .doubt())
                .contains("misses its point", "FREE");
    }
}
