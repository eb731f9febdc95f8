package org.cmvbt.jcstress.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class RacesIT {
    @Test
    void noForbiddenOutcomeIsSeenAndEveryCanaryIs() throws Exception {
        JcstressProfile quick = JcstressProfile.quick(JcstressProfile.testsMatching(List.of()));
        Path reports = Files.createTempDirectory(Path.of("target"), "jcstress-");
        Map<Integer, SortedSet<String>> equallyLong =
                quick.tests().stream().collect(groupingBy(JcstressProfile::racesIn, toCollection(TreeSet::new)));

        List<Observation> observations = new ArrayList<>();
        for (SortedSet<String> tests : equallyLong.values()) {
            observations.addAll(Harness.run(JcstressProfile.quick(tests), Files.createTempDirectory(reports, "run-")));
        }
        Grading verdict = Grading.of(quick.tests(), observations);

        assertThat(quick.tests()).contains(Canaries.ReleaseIsOvertaken.class.getCanonicalName());
        assertThat(verdict.violations()).as("violations; see %s", reports).isEmpty();
        assertThat(verdict.doubts())
                .as("reasons to doubt the run; see %s", reports)
                .isEmpty();
    }
}
