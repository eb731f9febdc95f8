package org.cmvbt.tla.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.tla.internal.tlc.Specs;
import org.junit.jupiter.api.Test;

class ManifestTest {
    private final Manifest manifest = Manifest.load();

    @Test
    void listsEachModelFileOnce() {
        assertThat(manifest.models().stream().map(model -> model.name() + ".cfg"))
                .containsExactlyInAnyOrderElementsOf(Stream.of(new File("specs/models").list())
                        .filter(file -> file.endsWith(".cfg") && !file.startsWith("link-"))
                        .toList());
    }

    @Test
    void justTheModelsWithAFaultMustBeViolatedAndEachChecksItsProperty() {
        for (Model model : manifest.models()) {
            assertThat(model.fault() != null).as(model.name()).isEqualTo(model.expected() == Verdict.VIOLATED);
            if (model.fault() != null) {
                assertThat(Specs.config(model.name())).contains(model.violates());
            }
        }
    }

    @Test
    void eachModelThatHoldsMustReachAState() {
        assertThat(manifest.models()).allMatch(model -> (model.reaches() != null) == (model.fault() == null));
    }

    /** Each of these can hide the behaviours that never end, and TLC does not warn of it. */
    @Test
    void livenessIsNotCheckedOnFewerStatesThanItsFairnessSpeaksOf() {
        assertThat(manifest.models().stream().map(model -> Specs.config(model.name())))
                .filteredOn(config -> config.matches("(?s)SPECIFICATION (FairSpec|StallingWritersSpec).*"))
                .isNotEmpty()
                .allSatisfy(config -> assertThat(config).doesNotContain("CONSTRAINT", "SYMMETRY", "VIEW"));
    }

    @Test
    void aFaultsNameStandsForAllItsModels() {
        assertThat(manifest.named("last-commit-watermark").stream().map(Model::name))
                .containsExactly("last-commit-watermark", "last-commit-watermark-idle");
        assertThat(manifest.named("no-veto").stream().map(Model::name)).containsExactly("late-pin-snapshot-at");
    }

    @Test
    void aViolationOfAnotherPropertyIsNotAsExpected() {
        Model model = manifest.named("no-slack").get(0);
        assertThat(outcome(model, "StrongVersionCondition").isAsExpected()).isTrue();
        assertThat(outcome(model, "WellFormed").isAsExpected()).isFalse();
        assertThat(outcome(model, null).isAsExpected()).isFalse();
    }

    private static ModelResult outcome(Model model, String violated) {
        return new ModelResult(model, violated, List.of(), null, 1, Set.of(), Set.of());
    }
}
