package org.cmvbt.cli.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cmvbt.cli.Main;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.tla.internal.check.Manifest;
import org.cmvbt.tla.internal.check.ModelResult;
import org.cmvbt.tla.internal.link.Link;
import org.junit.jupiter.api.Test;

class SpecCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int cmvbt(String... args) {
        return Main.execute(new PrintWriter(out), new PrintWriter(err), args);
    }

    @Test
    void anExpectedViolationIsASuccessAndComesWithItsStory() throws Exception {
        assertThat(cmvbt("spec", "--json", "no-dead-counter")).isEqualTo(Verdict.HOLDS.exitStatus);

        JsonNode model = new JsonMapper().readTree(out.toString()).get("models").get(0);
        assertThat(model.get("name").asText()).isEqualTo("no-dead-counter");
        assertThat(model.get("expected").asText()).isEqualTo("violated");
        assertThat(model.get("verdict").asText()).isEqualTo("violated");
        assertThat(model.get("distinctStates").asLong()).isPositive();
        assertThat(model.get("story").toString()).contains("Takes the latch.", "This violates NoABA");
    }

    @Test
    void anUnknownNameIsRefusedBeforeAnythingIsChecked() {
        assertThat(cmvbt("spec", "latch", "lacth")).isEqualTo(Verdict.BAD_INPUT);
        assertThat(err.toString()).contains("no model 'lacth'", "--list");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void listsTheModelsWithTheirBounds() {
        assertThat(cmvbt("spec", "--list")).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(out.toString()).contains("sibling-unlatched", "deep-merge", "3 writers");
    }

    @Test
    void listsTheProofsWithoutTheSolver() {
        assertThat(cmvbt("spec", "--prove", "--list")).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(out.toString())
                .containsPattern("repair +proved +RepairProof.tla")
                .containsPattern("no-veto +unproved");
    }

    @Test
    void anUnknownProofAndOptionsThatDoNotFitAreRefused() {
        assertThat(cmvbt("spec", "--prove", "repiar")).isEqualTo(Verdict.BAD_INPUT);
        assertThat(err.toString()).contains("no proof 'repiar'", "'repair'", "--prove --list");
        assertThat(List.of(
                        cmvbt("spec", "--prove", "--deep"),
                        cmvbt("spec", "--smt", "folder"),
                        cmvbt("spec", "--timeout", "5"),
                        cmvbt("spec", "--prove", "--timeout", "0"),
                        cmvbt("spec", "--prove", "--timeout", "NaN")))
                .containsOnly(Verdict.BAD_INPUT);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void aModelThatMissesItsStateFails() {
        ModelResult idle = new ModelResult(
                Manifest.load().named("latch").get(0), null, List.of(), "StaleStatus", 9, Set.of(), Set.of());

        Report report = SpecReport.of(List.of(idle), false, null, null);
        assertThat(report.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(Json.MAPPER
                        .valueToTree(report.fields())
                        .at("/models/0/neverReaches")
                        .asText())
                .isEqualTo("StaleStatus");
        SpecReport.printOutcome(idle, false, new PrintWriter(out));
        assertThat(out.toString()).contains("UNEXPECTED: it never reaches StaleStatus");
    }

    @Test
    void anotherVerdictAnUntakenActionAndABrokenLinkEachFail() {
        ModelResult surprise = new ModelResult(
                Manifest.load().named("latch").get(0), "Exclusion", List.of("the story"), null, 9, Set.of(), Set.of());
        ModelResult idle =
                new ModelResult(surprise.model(), null, List.of(), null, 9, Set.of("Writes!Retire"), Set.of());
        Link.Result broken = new Link.Result(1, 1, Set.of(), Optional.of("step 1"));

        assertThat(List.of(
                        SpecReport.of(List.of(surprise), false, null, null),
                        SpecReport.of(List.of(idle), true, null, null),
                        SpecReport.of(List.of(), false, broken, null)))
                .allMatch(report -> report.verdict() == Verdict.VIOLATED);
        SpecReport.printOutcome(surprise, false, new PrintWriter(out));
        assertThat(out.toString()).contains("UNEXPECTED: it should hold", "the story");
    }
}
