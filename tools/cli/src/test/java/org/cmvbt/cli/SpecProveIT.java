package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command around the proofs. ProofsIT in the module tla discharges them all. */
class SpecProveIT {
    @TempDir
    Path folder;

    /** As the launcher does. The solver is found there. */
    @BeforeEach
    void nameTheCheckout() {
        System.setProperty("cmvbt.home", "../..");
    }

    @AfterEach
    void forgetTheCheckout() {
        System.clearProperty("cmvbt.home");
    }

    @Test
    void aProofAndAFaultAreBothASuccess() throws Exception {
        Invocation done = Invocation.of("spec", "--prove", "--json", "latch", "no-veto");

        assertThat(done.status()).as(done.err()).isEqualTo(Verdict.HOLDS.exitStatus);
        List<String> verdicts = new ArrayList<>();
        for (JsonNode proof : done.json().get("proofs")) {
            assertThat(proof.get("obligations").asInt()).isGreaterThan(50);
            verdicts.add(
                    proof.get("name").asText() + " " + proof.get("expected").asText() + " "
                            + proof.get("verdict").asText() + " " + proof.get("open"));
        }
        assertThat(verdicts)
                .containsExactly(
                        "latch proved proved []",
                        "no-veto unproved unproved [\"LimitSurvey keeps SurveyMissesNoClaim\"]");
    }

    @Test
    void aNamedProofIsExplainedAndItsObligationsCanBeWrittenOut() {
        Invocation done = Invocation.of("spec", "--prove", "latch", "--smt", folder);

        assertThat(done.out())
                .containsPattern("RetiredLooksLatched +A retired node looks latched")
                .contains("assumes: Capacity \\in Nat");
        assertThat(folder.resolve("latch/Commit-keeps-Exclusion.smt2"))
                .content()
                .startsWith("; Commit keeps Exclusion, if the answer is unsat.")
                .endsWith("(check-sat)\n");
    }

    @Test
    void aFolderThatCannotBeMadeIsBadInput() throws Exception {
        Path file = Files.createFile(folder.resolve("file"));
        Invocation done = Invocation.of("spec", "--prove", "latch", "--smt", file);

        assertThat(done.status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(done.err()).contains("cannot write the obligations to " + file);
    }

    @Test
    void aTimeOutIsNoVerdict() {
        Invocation done = Invocation.of("spec", "--prove", "--json", "watermark", "--timeout", "0.001");

        assertThat(done.status()).isEqualTo(Verdict.UNDECIDED.exitStatus);
        assertThat(done.err()).containsPattern("the solver (answers 'unknown'|failed)");
        assertThat(done.out()).isEmpty();
    }
}
