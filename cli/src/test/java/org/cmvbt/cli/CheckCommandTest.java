package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
    private static final Path HOLDS = Path.of("../docs/histories/two-accounts.jsonl");
    private static final Path BREAKS = Path.of("../docs/histories/stale-read.jsonl");
    private static final Path OUTSIDE_SAMPLES = Path.of("../../shared/data/histories");

    @TempDir
    Path directory;

    private record Outcome(int status, String out, String err) {
        JsonNode json() throws IOException {
            return new JsonMapper().readTree(out);
        }
    }

    private static Outcome check(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] line = Stream.concat(Stream.of("check"), Stream.of(args).map(Object::toString))
                .toArray(String[]::new);
        return new Outcome(
                Main.execute(new PrintWriter(out), new PrintWriter(err), line), out.toString(), err.toString());
    }

    @Test
    void aValidHistoryHolds() throws IOException {
        Outcome outcome = check(HOLDS, "--json");
        assertThat(outcome.status()).isEqualTo(ExitStatus.HOLDS);
        assertThat(outcome.json()).hasToString("{\"verdict\":\"holds\",\"operations\":8}");
    }

    @Test
    void aViolationNamesItsRuleAndLines() throws IOException {
        Outcome outcome = check("--json", BREAKS);
        assertThat(outcome.status()).isEqualTo(ExitStatus.VIOLATED);
        assertThat(outcome.json().toString())
                .contains("\"verdict\":\"violated\"", "\"rule\":\"read\"", "\"lines\":[1,2,3,4]");
    }

    @Test
    void theManualShowsTheRealReport() throws IOException {
        assertThat(Files.readAllLines(Path.of("../docs/histories.md")))
                .containsSequence(check(BREAKS).out().lines().toList());
    }

    @Test
    void eachOutsideSampleGetsTheVerdictInItsName() throws IOException {
        assumeTrue(Files.isDirectory(OUTSIDE_SAMPLES), "skipped, since there is no " + OUTSIDE_SAMPLES);
        try (Stream<Path> files = Files.list(OUTSIDE_SAMPLES)) {
            assertThat(files.toList()).isNotEmpty().allSatisfy(file -> {
                JsonNode report = check(file, "--json").json();
                boolean holds = report.get("verdict").asText().equals("holds");
                assertThat(file.getFileName().toString())
                        .startsWith(
                                holds
                                        ? "holds-"
                                        : "breaks-" + report.get("rule").asText() + ".");
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16LE, false"})
    void aFileFromWindowsGivesTheSameReport(Charset charset, boolean marked) throws IOException {
        for (Path sample : List.of(HOLDS, BREAKS)) {
            String text = (marked ? "\uFEFF" : "") + Files.readString(sample).replace("\n", "\r\n") + "\r\n";
            assertThat(check(Files.writeString(directory.resolve("saved.jsonl"), text, charset)))
                    .isEqualTo(check(sample));
        }
    }

    @Test
    void badInputGetsItsCauseAndLeavesThePageAlone() throws IOException {
        Path page = Files.writeString(directory.resolve("page.html"), "old");
        Map<Path, String> causes = Map.of(
                directory.resolve("absent"), "no such file",
                Files.writeString(directory.resolve("a"), ""), "the file is empty",
                Files.writeString(directory.resolve("b"), Files.readString(BREAKS) + "{\"op\""), "line 5: ");
        causes.forEach((file, cause) -> {
            Outcome outcome = check(file, "--json", "--html", page);
            assertThat(outcome.status()).isEqualTo(ExitStatus.BAD_INPUT);
            assertThat(outcome.out()).isEmpty();
            assertThat(outcome.err()).contains(file + ": " + cause).hasLineCount(1);
        });
        assertThat(page).hasContent("old");
    }

    @Test
    void thePageHasABarForEachLineAndIsReplacedOnceTheHistoryHolds() throws IOException {
        Path page = directory.resolve("page.html");
        assertThat(check(BREAKS, "--html", page).status()).isEqualTo(ExitStatus.VIOLATED);
        assertThat(Files.readString(page))
                .containsSubsequence(
                        "Violated: read",
                        "line 1",
                        "--from:0;--to:1",
                        "line 2",
                        "--from:2;--to:7",
                        "line 3",
                        "--from:3;--to:4",
                        "line 4, at fault",
                        "--from:5;--to:6")
                .doesNotContain("src=", "href=", "url(");
        check(HOLDS, "--html", page);
        assertThat(Files.readString(page)).contains("All eight rules hold");
    }

    @Test
    void markupInAHistoryStaysText() throws IOException {
        Path file = Files.writeString(
                directory.resolve("a&b.jsonl"), Files.readString(BREAKS).replace("door", "<i>%s&amp;"));
        Path page = directory.resolve("page.html");
        check(file, "--html", page);
        assertThat(Files.readString(page))
                .contains("&lt;i&gt;%s&amp;amp;", "a&amp;b.jsonl")
                .doesNotContain("<i>");
    }

    @Test
    void thePageNeverReplacesTheHistory() throws IOException {
        Path file = Files.copy(BREAKS, directory.resolve("history.jsonl"));
        assertThat(check(file, "--html", file).status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(file).hasSameBinaryContentAs(BREAKS);
    }
}
