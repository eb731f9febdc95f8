package org.cmvbt.jmm.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.cmvbt.jmm.internal.rewrite.Alteration;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Scenarios;
import org.junit.jupiter.api.Test;

class ShippedTreeIT {
    /**
     * A change to the library changes every random schedule. So that a rare branch does not then fail the build by chance, it
     * gets so many more races, if it needs them.
     */
    private static final int MOST_RACES = 2_000;

    private static final int RACES_AT_A_TIME = 100;

    @Test
    void holdsInTheBriefProfileWhichTakesEveryBranchThatIsNotExcused() throws IOException {
        Branches branches = new Branches();
        RewrittenLibrary library = new RewrittenLibrary(Alteration.NONE, RewrittenLibrary.BENIGN, branches);
        Agenda brief = Agenda.of(Profile.BRIEF.scenarios(), Profile.BRIEF.races);
        Excuses excuses = Excuses.load();

        Check.Result result = requireHolds(library, brief);
        for (int done = brief.races();
                done < MOST_RACES && !excuses.lackingFor(branches.untaken()).isEmpty();
                done += RACES_AT_A_TIME) {
            requireHolds(library, new Agenda(List.of(), Agenda.FIRST_SEED + done, RACES_AT_A_TIME, Agenda.NO_LIMIT));
        }

        result.groups()
                .forEach(
                        group -> assertThat(group.steps).as(group.name()).containsAll(Scenarios.pointOf(group.name())));
        assertThat(excuses.lackingFor(branches.untaken()))
                .as("no race takes a branch in these lines; generate calls that do, or give a reason in untaken.txt")
                .isEmpty();
        assertThat(excuses.outdatedBy(branches.all()))
                .as("untaken.txt is out of date")
                .isEmpty();
    }

    private static Check.Result requireHolds(RewrittenLibrary library, Agenda agenda) {
        Check.Result result = Check.of(library, agenda, Profile.BRIEF, done -> {});
        assertThat(result.finding()).isNull();
        assertThat(result.doubt()).isNull();
        assertThat(result.scenarios()).isEqualTo(agenda.size());
        return result;
    }

    @Test
    void aBranchThatOnlyThePreparationTakesIsNotTakenInARace() throws IOException {
        Branches branches = new Branches();

        requireHolds(
                new RewrittenLibrary(Alteration.NONE, RewrittenLibrary.BENIGN, branches), Agenda.of(List.of(idle())));

        assertThat(Excuses.load().lackingFor(branches.untaken()))
                .containsKey("Writer.writeLeaf")
                .doesNotContainKey("Queries.pointQuery");
        assertThat(new Excuses(Map.of("Writer.gone", 1)).outdatedBy(branches.all()))
                .containsExactly("Writer.gone");
    }

    @Test
    void aGroupThatMissesItsPointReachesNoVerdict() {
        Scenario idle = idle();
        Scenario renamed = new Scenario("trimming/idle", idle.setup(), idle.preparation(), idle.threads(), 1);
        List<Scenario> group = Collections.nCopies((int) Scenarios.sizeOf("trimming"), renamed);

        assertThat(Check.of(new RewrittenLibrary(Alteration.NONE), Agenda.of(group), Profile.BRIEF, done -> {})
                        .doubt())
                .contains("misses its point", "FREE");
    }

    private static Scenario idle() {
        return Scenarios.all().stream()
                .filter(scenario -> scenario.name().equals("pairs/two-leaves/many-seats/get-10+get-40"))
                .findAny()
                .orElseThrow();
    }
}
