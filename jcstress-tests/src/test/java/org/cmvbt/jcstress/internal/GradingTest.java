package org.cmvbt.jcstress.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.GradingResult;
import org.openjdk.jcstress.infra.grading.TestGrading;

/** Each way in which a run can fail, with outcomes graded by jcstress itself against a real test's declarations. */
class GradingTest {
    private static final String TEST = Canaries.GetThenPut.class.getCanonicalName();
    private static final String RACE = "true, true";
    private static final String NO_RACE = "true, false";
    private static final String TREE_FRAME = "\tat org.cmvbt.internal.Tree.get(Tree.java)";

    @Test
    void aRunThatSawItsRaceAndNothingForbiddenPasses() {
        assertThat(sawOnly(RACE, NO_RACE)).isEqualTo(new Grading(List.of(), List.of()));
    }

    @Test
    void aForbiddenOutcomeIsAViolation() {
        assertThat(sawOnly(RACE, "false, false").violations())
                .singleElement()
                .asString()
                .contains("neither wrote");
    }

    @Test
    void anUndeclaredOutcomeIsAViolation() {
        assertThat(sawOnly(RACE, "surprise").violations())
                .singleElement()
                .asString()
                .contains("surprise");
    }

    @Test
    void aCanaryWhoseRaceWasNotSeenSaysThatItIsBlind() {
        assertThat(sawOnly(NO_RACE).doubts()).singleElement().asString().contains("blind", "Java");
    }

    @Test
    void aTestWithoutSamplesIsDoubted() {
        assertThat(sawOnly().doubts()).contains(TEST + " has no samples");
    }

    @Test
    void aSkippedTestIsDoubted() {
        assertThat(Grading.of(List.of(TEST), List.of()).doubts()).containsExactly(TEST + " was skipped");
    }

    @Test
    void aRunOfNoTestsIsDoubted() {
        assertThat(Grading.of(List.of(), List.of()).doubts()).containsExactly("no test was chosen");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Tree.get", "RangeScan.next", "Latchable.xLatchOpt", "view.SnapshotMap.size"})
    void anExceptionOutOfTheTreeIsAViolation(String method) {
        assertThat(endedIn(Status.TEST_ERROR, "java.lang.NullPointerException", "\tat org.cmvbt.internal." + method)
                        .violations())
                .hasSize(1);
    }

    @Test
    void crashesAndTimeOutsAreNoViolations() {
        assertThat(List.of(
                        endedIn(Status.TEST_ERROR, "java.lang.OutOfMemoryError: Java heap space", TREE_FRAME),
                        endedIn(Status.TEST_ERROR, "\tat org.cmvbt.jcstress.internal.ScanRaces.judge"),
                        endedIn(Status.TEST_ERROR, "\tat org.cmvbt.jcstress.internal.LatchRaces$Exclude.first"),
                        endedIn(Status.TIMEOUT_ERROR, TREE_FRAME),
                        endedIn(Status.VM_ERROR)))
                .allSatisfy(verdict -> {
                    assertThat(verdict.violations()).isEmpty();
                    assertThat(verdict.doubts()).hasSize(1);
                });
    }

    private static Grading sawOnly(String... states) {
        @SuppressWarnings("serial") // Never serialized.
        TestResult result = new TestResult(Status.NORMAL) {
            @Override
            public String getName() {
                return TEST;
            }
        };
        for (String state : states) {
            result.addState(state, 1);
        }
        List<GradingResult> outcomes =
                List.copyOf(TestGrading.grade(result).gradingResults.values());
        return Grading.of(List.of(TEST), List.of(new Observation(TEST, Status.NORMAL, outcomes, List.of())));
    }

    private static Grading endedIn(Status status, String... messages) {
        return Grading.of(List.of(TEST), List.of(new Observation(TEST, status, List.of(), List.of(messages))));
    }
}
