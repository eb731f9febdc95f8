package org.cmvbt.jcstress.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    @Test
    void eachRaceOfATestMustShowItsOwnInterestingOutcomes() {
        assertEachIsRequired(
                PublicationRaces.class, PublicationRaces.SHAPES.stream().map(shape -> shape + ", appeared"));
        assertEachIsRequired(
                ReclamationRaces.class,
                ReclamationRaces.RIVALS.stream()
                        .flatMap(rival -> Stream.of(rival + ", right, held back", rival + ", right, reused")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PublicationRaces | REUSE, present                 | 0
            PublicationRaces | REUSE, absent                  | 0
            PublicationRaces | REUSE, torn                    | 1
            PublicationRaces | REUSE, old entry damaged       | 1
            PublicationRaces | REUSE not as planned, appeared | 1
            PublicationRaces | REUSE not as planned, present  | 1
            PublicationRaces | REUSE not as planned, absent   | 1
            ReclamationRaces | SNAPSHOT_AT, refused, reused    | 0
            ReclamationRaces | CLOSED_SCAN, refused, held back | 0
            ReclamationRaces | GET, wrong, reused              | 1
            ReclamationRaces | SNAPSHOT, wrong, held back      | 1
            """)
    void onlyAWrongOutcomeOfARaceIsAViolation(String test, String state, int violations) {
        assertThat(grade(getClass().getPackageName() + "." + test, List.of(state))
                        .violations())
                .hasSize(violations);
    }

    @Test
    void aTestOfSeveralRacesGetsTheTimeOfAll() {
        JcstressProfile quick = JcstressProfile.quick(JcstressProfile.testsMatching(List.of()));

        assertThat(quick.only(TEST).arguments()).containsSequence("-time", "600");
        assertThat(quick.only(PublicationRaces.class.getName()).arguments()).containsSequence("-time", "2400");
        assertThat(quick.only(ReclamationRaces.class.getName()).arguments()).containsSequence("-time", "3000");
    }

    private static void assertEachIsRequired(Class<?> test, Stream<String> states) {
        List<String> all = states.toList();
        assertThat(grade(test.getName(), all)).isEqualTo(new Grading(List.of(), List.of()));
        for (String unseen : all) {
            List<String> others =
                    all.stream().filter(state -> !state.equals(unseen)).toList();
            assertThat(grade(test.getName(), others).doubts()).as(unseen).hasSize(1);
        }
    }

    private static Grading sawOnly(String... states) {
        return grade(TEST, List.of(states));
    }

    private static Grading grade(String test, List<String> states) {
        @SuppressWarnings("serial") // Never serialized.
        TestResult result = new TestResult(Status.NORMAL) {
            @Override
            public String getName() {
                return test;
            }
        };
        for (String state : states) {
            result.addState(state, 1);
        }
        List<GradingResult> outcomes =
                List.copyOf(TestGrading.grade(result).gradingResults.values());
        return Grading.of(List.of(test), List.of(new Observation(test, Status.NORMAL, outcomes, List.of())));
    }

    private static Grading endedIn(Status status, String... messages) {
        return Grading.of(List.of(TEST), List.of(new Observation(TEST, status, List.of(), List.of(messages))));
    }
}
