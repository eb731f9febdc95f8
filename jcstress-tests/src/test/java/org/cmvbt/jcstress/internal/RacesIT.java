package org.cmvbt.jcstress.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RacesIT {
    @Test
    void noForbiddenOutcomeIsSeenAndEveryCanaryIs() throws Exception {
        JcstressProfile quick = JcstressProfile.quick(JcstressProfile.testsMatching(List.of()));
        Path reports = Files.createTempDirectory(Path.of("target"), "jcstress-");

        Grading verdict = Grading.of(quick.tests(), Harness.run(quick, reports));

        assertThat(quick.tests()).contains(Canaries.ReleaseIsOvertaken.class.getCanonicalName());
        assertThat(verdict.violations()).as("violations; see %s", reports).isEmpty();
        assertThat(verdict.doubts())
                .as("reasons to doubt the run; see %s", reports)
                .isEmpty();
    }
}
