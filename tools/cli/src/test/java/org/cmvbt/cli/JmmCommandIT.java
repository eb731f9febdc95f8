package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cmvbt.scenarios.internal.generated.Races;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JmmCommandIT {
    private static final String WRITERS = "pairs/empty/many-seats/insert-11+insert-11";
    private static final String NO_CAS = "Latchable.change: split update of status";

    @Test
    void aPassSaysWhatWasCovered() throws IOException {
        Invocation run = Invocation.of("jmm", "--json", WRITERS, "pairs/empty/many-seats/insert-11+get-10");

        assertThat(run.status()).as(run.err()).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(run.json().get("verdict").asText()).isEqualTo("holds");
        assertThat(run.json().get("scenarios").asInt()).isEqualTo(2);
        assertThat(run.json().get("executions").asInt()).isGreaterThan(10);
        assertThat(run.json().at("/groups/0/exhaustive").asInt()).isPositive();
    }

    @Test
    void aFindingIsAStoryThatOneCommandReplays() throws IOException {
        Invocation run = Invocation.of("jmm", "--json", "--mutant", NO_CAS, WRITERS);
        assertThat(run.status()).as(run.err()).isEqualTo(Verdict.VIOLATED.exitStatus);
        JsonNode execution = run.json().get("execution");
        String schedule = execution.get("schedule").asText();
        assertThat(execution.get("preemptions").asInt()).isOne();

        Invocation replay = Invocation.of("jmm", WRITERS, "--schedule", schedule, "--mutant", NO_CAS);

        assertThat(replay.status()).isEqualTo(Verdict.VIOLATED.exitStatus);
        assertThat(replay.out())
                .startsWith("violated: data race")
                .contains(
                        "Thread B: insert(11, 1)", "is preempted before it writes Latchable.status", "(Latchable.java:")
                .contains("Replay: " + execution.get("replay").asText());
    }

    @Test
    void aGeneratedRaceIsShrunkAndOneCommandReplaysIt() throws IOException {
        JsonNode found = Invocation.of("jmm", "--json", "--mutant", NO_CAS, "--races", 200)
                .json()
                .get("execution");
        String part = found.get("scenario").asText();

        Invocation replay =
                Invocation.of("jmm", part, "--schedule", found.get("schedule").asText(), "--mutant", NO_CAS);
        Invocation again = Invocation.of("jmm", "--json", "--mutant", NO_CAS, part.substring(0, part.lastIndexOf('/')));

        assertThat(Races.named(part).orElseThrow().threads()).hasSize(2).allMatch(calls -> calls.size() == 1);
        assertThat(replay.status()).isEqualTo(Verdict.VIOLATED.exitStatus);
        assertThat(replay.out())
                .contains(found.get("finding").asText().lines().findFirst().orElseThrow());
        assertThat(again.json().get("execution")).isEqualTo(found);
    }

    @Test
    void generatedRacesEndWhenTheirTimeIsUp() throws IOException {
        Invocation run = Invocation.of("jmm", "--json", "--seconds", 1, "--seed", 500);

        assertThat(run.status()).as(run.err()).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(run.json().at("/groups/0/sampled").asInt())
                .isPositive()
                .isEqualTo(run.json().get("scenarios").asInt());
    }

    @Test
    void theManualTellsTheRealStory() throws IOException {
        String found = Invocation.of("jmm", "--mutant", "Lease.checkOpen: without the fence", "closing/both-full")
                .out();

        assertThat(found).startsWith("violated");
        assertThat(withoutLineNumbers(Files.readString(Path.of("../../docs/how-we-know.md"))))
                .containsSequence(withoutLineNumbers(found.substring(0, found.indexOf("\nReplay: "))));
    }

    private static List<String> withoutLineNumbers(String text) {
        return text.replaceAll("\\.java:\\d+", ".java").lines().toList();
    }

    @Test
    void aMutantIsTriedByItsName() {
        Invocation run = Invocation.of("jmm", "--mutants", NO_CAS);

        assertThat(run.status()).as(run.err()).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(run.out()).contains(NO_CAS + ": refuted in " + WRITERS);
    }

    @Test
    void theListHasTheNamesThatMatch() {
        assertThat(Invocation.of("jmm", "--list", "pairs/empty").out().lines())
                .contains(WRITERS)
                .allMatch(name -> name.startsWith("pairs/empty/"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tripples | did you mean 'triples'",
                "pairs --schedule none | needs one scenario",
                WRITERS + " --schedule 3;1 | reads like",
                WRITERS + " --schedule 3:7 | does not fit",
                WRITERS + " --schedule 9999:1 | does not fit",
                "--mutant Lease | needs one mutant",
                "--races 0 | at least 1",
                "--seconds 5 pairs | do not go with the name",
                "generated/x | reads like generated/17",
                "generated/1/5-2 | there are no '5-2'",
                "generated --schedule none | needs one scenario",
                "--brief --deep | do not go together"
            })
    void badUsageIsExplained(String arguments, String explanation) {
        Invocation run = Invocation.of((Object[]) ("jmm " + arguments).split(" "));

        assertThat(run.status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(run.err()).contains(explanation);
        assertThat(run.out()).isEmpty();
    }
}
