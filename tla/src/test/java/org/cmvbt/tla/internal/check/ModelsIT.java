package org.cmvbt.tla.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Checks every model of the manifest but the deep ones. */
class ModelsIT {
    private static List<ModelResult> outcomes;

    @BeforeAll
    static void checkAll() {
        outcomes = ModelChecker.checkAll(Manifest.load().standard(), outcome -> {});
    }

    @TestFactory
    Stream<DynamicTest> eachModelIsAsTheManifestSays() {
        return outcomes.stream()
                .map(outcome -> dynamicTest(outcome.model().name(), () -> {
                    assertThat(outcome.isAsExpected())
                            .as("%s %s%n%s", outcome.model(), outcome.verdict(), story(outcome))
                            .isTrue();
                    // How far TLC gets before it looks for a liveness violation depends on time.
                    if (outcome.verdict() == Verdict.HOLDS) {
                        assertThat(outcome.distinctStates())
                                .as("the states of " + outcome.model().name())
                                .isEqualTo(outcome.model().distinctStates());
                    }
                }));
    }

    @Test
    void overAMillionStatesHold() {
        assertThat(outcomes.stream()
                        .filter(outcome -> outcome.verdict() == Verdict.HOLDS)
                        .mapToLong(ModelResult::distinctStates)
                        .sum())
                .isGreaterThan(1_000_000);
    }

    @Test
    void someModelTakesEachAction() {
        assertThat(ModelChecker.actionsNeverTaken(outcomes)).isEmpty();
    }

    @Test
    void anActionThatIsNeverTakenIsNoticed() {
        assertThat(ModelChecker.actionsNeverTaken(List.of(outcome("version-split"))))
                .contains("Writes!Retire", "Writes!FailToLatchSibling")
                .doesNotContain("Writes!CommitChildren");
    }

    @Test
    void aStateThatIsNeverReachedIsNoticed() {
        Model model = new Model("replace", "Scenarios", "", false, Verdict.HOLDS, null, null, "ThreeWritersAtWork", 1);

        ModelResult outcome = ModelChecker.check(model);

        assertThat(outcome.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(outcome.missed()).isEqualTo("ThreeWritersAtWork");
        assertThat(outcome.isAsExpected()).isFalse();
    }

    @Test
    void theLostWriteIsToldThreadByThread() {
        assertThat(story(outcome("sibling-unlatched")))
                .containsSubsequence(
                        "leaf 62: 30 40 50 -50",
                        "w1, in delete(10):",
                        "Latches the sibling.",
                        "Unlatches the merged sibling, although it is dead.",
                        "w2, in put(40, 3):",
                        "Latches its leaf.  [leaf 62",
                        "This violates NoWriteIsLost: The live records");
    }

    @Test
    void aLivenessStorySaysWhatGoesOnForEver() {
        assertThat(story(outcome("leaked-latch")))
                .containsSubsequence("without giving up the parent's latch", "for ever", "This violates WritesEnd");
    }

    private static ModelResult outcome(String name) {
        return outcomes.stream()
                .filter(outcome -> outcome.model().name().equals(name))
                .findAny()
                .orElseThrow();
    }

    private static String story(ModelResult outcome) {
        return String.join("\n", outcome.story());
    }
}
