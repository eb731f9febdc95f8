package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cmvbt.tla.internal.check.Manifest;
import org.cmvbt.tla.internal.check.Outcome;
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
        assertThat(cmvbt("spec", "--json", "no-dead-counter")).isEqualTo(ExitStatus.HOLDS);

        JsonNode model = new JsonMapper().readTree(out.toString()).get("models").get(0);
        assertThat(model.get("name").asText()).isEqualTo("no-dead-counter");
        assertThat(model.get("expected").asText()).isEqualTo("violated");
        assertThat(model.get("verdict").asText()).isEqualTo("violated");
        assertThat(model.get("distinctStates").asLong()).isPositive();
        assertThat(model.get("story").toString()).contains("Takes the latch.", "This violates NoABA");
    }

    @Test
    void anUnknownNameIsRefusedBeforeAnythingIsChecked() {
        assertThat(cmvbt("spec", "latch", "lacth")).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(err.toString()).contains("no model 'lacth'", "--list");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void listsTheModelsWithTheirBounds() {
        assertThat(cmvbt("spec", "--list")).isEqualTo(ExitStatus.HOLDS);
        assertThat(out.toString()).contains("sibling-unlatched", "deep-merge", "3 writers");
    }

    @Test
    void anotherVerdictAnUntakenActionAndABrokenLinkEachFail() {
        Outcome surprise = new Outcome(
                Manifest.load().named("latch").get(0), "Exclusion", List.of("the story"), 9, Set.of(), Set.of());
        Link.Result broken = new Link.Result(1, 1, Set.of(), Optional.of("step 1"));

        assertThat(List.of(
                        new SpecReport(List.of(surprise), Set.of(), Map.of()),
                        new SpecReport(List.of(), Set.of("Writes!Retire"), Map.of()),
                        new SpecReport(List.of(), Set.of(), Map.of(SpecReport.SPEC_TO_CODE, broken))))
                .noneMatch(SpecReport::isAsExpected);
        SpecReport.printOutcome(surprise, false, new PrintWriter(out));
        assertThat(out.toString()).contains("UNEXPECTED: it should hold", "the story");
    }
}
