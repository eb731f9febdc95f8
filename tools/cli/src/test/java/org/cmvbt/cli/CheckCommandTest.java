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
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
    private static final Path HOLDS = Path.of("../../docs/histories/two-accounts.jsonl");
    private static final Path BREAKS = Path.of("../../docs/histories/stale-read.jsonl");
    private static final Path OUTSIDE_SAMPLES = Path.of("../../../shared/data/histories");

    private static final Path WRITE_SKEW = Path.of("../../docs/histories/write-skew.edn");
    private static final Path NO_ORDER = Path.of("../../docs/histories/no-order.edn");
    private static final Path TIME_OUT = Path.of("../../docs/histories/time-out.edn");
    private static final Path OUTSIDE_JEPSEN = Path.of("../../../shared/data/jepsen");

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
        assertThat(outcome.status()).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(outcome.json()).hasToString("{\"verdict\":\"holds\",\"operations\":8}");
    }

    @Test
    void aViolationNamesItsRuleAndLines() throws IOException {
        Outcome outcome = check("--json", BREAKS);
        assertThat(outcome.status()).isEqualTo(Verdict.VIOLATED.exitStatus);
        assertThat(outcome.json().toString())
                .contains("\"verdict\":\"violated\"", "\"rule\":\"read\"", "\"lines\":[1,2,3,4]");
    }

    @Test
    void theManualShowsTheRealReport() throws IOException {
        assertThat(Files.readAllLines(Path.of("../../docs/histories.md")))
                .containsSequence(check(BREAKS).out().lines().toList())
                .containsSequence(check(WRITE_SKEW).out().lines().toList())
                .containsSequence(check(TIME_OUT).out().lines().toList());
        assertThat(Files.readAllLines(Path.of("../../docs/reference/jepsen.md")))
                .containsSequence(check(NO_ORDER).out().lines().toList());
    }

    @Test
    void eachPublicHistoryGetsItsPublishersVerdict() throws IOException {
        assumeTrue(Files.isDirectory(OUTSIDE_JEPSEN), "skipped, since there is no " + OUTSIDE_JEPSEN);
        assertThat(Files.readAllLines(OUTSIDE_JEPSEN.resolve("verdicts.tsv")).stream()
                        .skip(1))
                .hasSizeGreaterThanOrEqualTo(136)
                .allSatisfy(row -> {
                    String[] cells = row.split("\t", -1);
                    assertThat(check(OUTSIDE_JEPSEN.resolve(cells[0])).out()).startsWith(cells[1]);
                });
    }

    /** The second column is the level, and the third a verdict or the exit statuses that are right. */
    @ParameterizedTest
    @ValueSource(strings = {"../isolation/verdicts.tsv", "../../cases/check/expected.tsv"})
    void soDoesEachAtItsLevel(String name) throws IOException {
        Path table = OUTSIDE_JEPSEN.resolve(name);
        assumeTrue(Files.exists(table), "skipped, since there is no " + table);
        assertThat(Files.readAllLines(table).stream().skip(1))
                .hasSizeGreaterThan(20)
                .allSatisfy(row -> {
                    String[] cells = row.split("\t", -1);
                    Outcome outcome = check(
                            table.resolveSibling(cells[0]),
                            "--isolation",
                            cells[1].isEmpty() ? "strict-serializable" : cells[1]);
                    assertThat(cells[2].replace("holds", "0").replace("violated", "1"))
                            .as(row)
                            .contains(String.valueOf(outcome.status()));
                });
    }

    @Test
    void aPassWritesItsWitnessAndAViolationDoesNot() throws IOException {
        Path witness = directory.resolve("witness.jsonl");
        assertThat(check(WRITE_SKEW, "--witness", witness).err()).contains("No witness was written");
        assertThat(witness).doesNotExist();
        check(WRITE_SKEW, "--isolation", "snapshot", "--witness", witness);
        assertThat(Files.readAllLines(witness))
                .startsWith(
                        "{\"call\":1,\"line\":2,\"step\":\"snapshot\"}",
                        "{\"call\":2,\"line\":3,\"step\":\"snapshot\"}",
                        "{\"call\":1,\"line\":2,\"step\":\"commit\"}",
                        "{\"call\":2,\"line\":3,\"step\":\"commit\"}");
    }

    @Test
    void theCasesOfAViolationAreInItsJsonAndOnItsPage() throws IOException {
        Path page = directory.resolve("page.html");
        Path file = Files.writeString(
                directory.resolve("h"), Files.readString(NO_ORDER).replace("\"Ann\"", "\"<i>\""));
        assertThat(check(file, "--json", "--html", page)
                        .json()
                        .at("/cases/ways/1/cycle/1/kind")
                        .asText())
                .isEqualTo("real-time");
        assertThat(Files.readString(page))
                .containsSubsequence("Suppose that", "&lt;i&gt;", "Suppose that")
                .doesNotContain("<i>");
    }

    @Test
    void transactionsAreStrictlySerializableUnlessALevelIsNamed() throws IOException {
        assertThat(check(WRITE_SKEW, "--json").json().toString())
                .contains(
                        "\"isolation\":\"strict-serializable\",\"rule\":\"write-skew\",\"lines\":[2,3,4,5]",
                        "{\"from\":\"T1\",\"to\":\"T2\",\"kind\":\"rw\"");
        assertThat(check(WRITE_SKEW, "--isolation", "snapshot").status()).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(check(WRITE_SKEW, "--isolation", "strong").status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(check(TIME_OUT, "--isolation", "snapshot").err()).contains("--isolation has no effect");
    }

    @Test
    void aSearchPastItsBudgetHasNoVerdict() throws IOException {
        Path page = directory.resolve("page.html");
        Outcome outcome = check(TIME_OUT, "--seconds", "1e-12", "--json", "--html", page);
        assertThat(outcome.status()).isEqualTo(Verdict.UNDECIDED.exitStatus);
        assertThat(outcome.json().get("verdict").asText()).isEqualTo("undecided");
        assertThat(Files.readString(page)).contains("No verdict");
    }

    /** Each line follows a put of 1 to key 1 with version 1, from 0 to 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'op':'put','key':1,'value':2,'applied':null                          | outcome is unknown
            'op':'get','key':1,'result':null,'error':'deadline'                  | failed or timed out
            'op':'get','key':1,'result':2                                        | left out because it timed out
            'op':'put','key':2,'value':2,'applied':true,'version':1              | one batch
            'op':'put','key':1,'value':2,'applied':true,'version':2              | has no "previous"
            'op':'delete','key':2,'applied':true,'version':2                     | there before the history
            'op':'scan','snapshot':'at','version':1,'rows':[[0,0],[1,1]]         | there before the history
            'op':'get','key':1,'result':null,'error':null                        |
            'op':'put','key':1,'value':2,'applied':true,'version':2,'previous':null |
            """)
    void whatOnlyTheOtherFormatCanSayGetsAHint(String fields, String hint) throws IOException {
        String history = "{'op':'put','key':1,'value':1,'start':0,'end':1,'applied':true,'version':1}\n"
                + "{'start':2,'end':3," + fields + "}";
        Outcome outcome = check(Files.writeString(directory.resolve("h"), history.replace('\'', '"')));
        assertThat(outcome.status()).isIn(Verdict.VIOLATED.exitStatus, Verdict.BAD_INPUT);
        if (hint == null) {
            assertThat(outcome.out() + outcome.err()).doesNotContain("Jepsen");
        } else {
            assertThat(outcome.out() + outcome.err()).contains(hint, "docs/reference/jepsen.md");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'op':'get','key':1,'start':7,'end':7}\n{'op':'get','key':1,'start':7,'end':7}",
                "0 :invoke :read nil\n1 :invoke :read nil\n0 :ok :read nil\n1 :ok :read nil",
                "{:process :nemesis :type :info :f :kill}"
            })
    void aHistoryInWhichNothingPrecedesAnythingHoldsWithAWarning(String history) throws IOException {
        Outcome outcome = check(Files.writeString(directory.resolve("h"), history.replace('\'', '"')), "--json");
        assertThat(outcome.status()).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(List.of(outcome.err(), outcome.out())).allMatch(text -> text.contains("little was checked"));
    }

    @Test
    void thePageDrawsTheCycleOrTheCallsThatCannotBeOrderedAndTheirTextStaysText() throws IOException {
        Path page = directory.resolve("page.html");
        Path file = directory.resolve("h.edn");
        check(Files.writeString(file, Files.readString(WRITE_SKEW).replace("\"on\"", "\"<i>%s\"")), "--html", page);
        assertThat(Files.readString(page))
                .containsSubsequence(
                        "<svg", ">T1<", "1. rw", ">T2<", "2. rw", "<li>T1 found", "&lt;i&gt;%s", "lines 2 and 4")
                .doesNotContain("<i>", "src=", "href=");
        check(Files.writeString(file, Files.readString(TIME_OUT).replace("open", "<i>%s")), "--html", page);
        assertThat(Files.readString(page))
                .containsSubsequence(
                        "call 2, lines 4 and 5", "&lt;i&gt;%s", "bar open", "call 4, lines 8 and 9, at fault")
                .doesNotContain("<i>");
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
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-8, false"})
    void aFileFromWindowsGivesTheSameReport(Charset charset, boolean marked) throws IOException {
        for (Path sample : List.of(HOLDS, BREAKS, WRITE_SKEW, TIME_OUT)) {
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
            assertThat(outcome.status()).isEqualTo(Verdict.BAD_INPUT);
            assertThat(outcome.out()).isEmpty();
            assertThat(outcome.err()).contains(file + ": " + cause).hasLineCount(1);
        });
        assertThat(page).hasContent("old");
    }

    @Test
    void thePageHasABarForEachLineAndIsReplacedOnceTheHistoryHolds() throws IOException {
        Path page = directory.resolve("page.html");
        assertThat(check(BREAKS, "--html", page).status()).isEqualTo(Verdict.VIOLATED.exitStatus);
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
        assertThat(check(file, "--html", file).status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(file).hasSameBinaryContentAs(BREAKS);
    }
}
