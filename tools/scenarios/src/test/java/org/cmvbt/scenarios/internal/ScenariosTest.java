package org.cmvbt.scenarios.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.ArrayList;
import java.util.List;
import org.cmvbt.Retention;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.Tuning;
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
    void everyGroupHasARequiredStep() {
        assertThat(Scenarios.all().stream().map(Scenario::group).distinct())
                .allSatisfy(group -> assertThat(Scenarios.pointOf(group)).isNotEmpty());
    }

    @Test
    void changesAreJudgedAsOfTheirOwnTimeOnEitherSideOfTheHandOver() {
        Setup setup = Setup.plain(Retention.OPEN_SNAPSHOTS, 1);
        Call since = new SnapshotCall.Since(1, -1, KeySpan.ALL, true);
        Run run = new Run(
                new TreeSpecimen(setup, (step, subject, value) -> {}, Tuning.forThisMachine()),
                setup,
                new Ticks(),
                List.of(new SnapshotCall.Open(1), since, Call.put(10, 1), new TransactionCall.TakeOver(), since));

        assertThatNoException().isThrownBy(run::judge);
    }

    @Test
    void theFirstWriteOnATrimmingTreeFreesNodesAndRoots() {
        for (Start start : Start.trimming()) {
            List<Long> freed = new ArrayList<>();
            TreeSpecimen tree = new TreeSpecimen(
                    Setup.plain(start.retention(), 1),
                    (step, subject, value) -> {
                        if (step == Step.FREE) {
                            freed.add(subject);
                        }
                    },
                    Tuning.forThisMachine());
            Run run = new Run(tree, Setup.plain(start.retention(), 1), new Ticks(), start.calls());
            freed.clear();

            run.map.insert(start.key(), 1);

            assertThat(freed).as(start.name()).anyMatch(id -> id > 0).anyMatch(id -> id < 0);
        }
    }
}
