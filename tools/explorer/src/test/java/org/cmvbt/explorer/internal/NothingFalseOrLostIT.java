package org.cmvbt.explorer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** The page shows nothing false and loses no work, whatever is typed and however slow the server is. */
class NothingFalseOrLostIT extends InTheBrowser {
    @TempDir
    Path folder;

    private void run(String... commands) {
        for (String command : commands) {
            browser.type("#input-main", command, Keys.ENTER);
        }
    }

    private void openLesson(String pages) throws IOException {
        Path lessons = Files.createDirectory(folder.resolve("lessons"));
        Files.writeString(lessons.resolve("a.yaml"), "title: Mine\nacts:\n  - pages:\n" + pages.indent(6));
        browser.open(export(Shipped.COURSE.withLessonsIn(lessons, null), folder) + "#lesson=own-a");
    }

    @Test
    void anOldAndANewScanShowAllTheirRows() {
        openScene(inserts(20) + "\nsnapshot old\nupdate 15 x\nupdate 18 y");

        run("scan at old");
        assertThat(browser.texts(LAST_NOTE + " .data")).hasSize(20).contains("15=a", "18=a");
        run("scan");
        assertThat(browser.texts(LAST_NOTE + " .data")).hasSize(20).contains("15=x", "18=y");
    }

    @Test
    void aValueThatIsAWordOfTheCourseIsNeitherLeftOutNorLookedUp() throws IOException {
        openScene("put 2 Mark\nput 3 conflict\nT1: begin snapshot\nT1: get 3\nT1: scan");
        assertThat(browser.text(LAST_NOTE)).contains("T1 reads: 2=Mark, 3=conflict.");
        assertThat(browser.texts("#log .term")).doesNotContain("Mark", "conflict");
        assertThat(browser.texts("#calls .failed")).isEmpty();

        openLesson("- {run: \"put pin Mark\\nput lag horizon\\nget pin\", show: [log], say: Look.}");
        assertThat(browser.text("#log")).contains("has written lag = horizon", "finds pin = Mark");
        assertThat(browser.texts("#log .term")).containsExactly("version");
        assertThat(browser.texts("#lesson-body .warning")).isEmpty();
    }

    @Test
    void theArrowKeyTurnsThePageAndLeavesTheChoice() {
        browser.open(server.url() + "#lesson=1&page=1");
        browser.click("fieldset input");
        browser.navigate(() -> browser.press(Keys.ARROW_RIGHT));

        assertThat(browser.text(".verdict")).contains("You said: Three.");
    }

    @Test
    void theLogOfALateMarkIsTrueOnBothTrees() {
        browser.open(server.url() + "#challenge=backward-snapshot&moves=A+to+read-clock,B+finish,C+finish,"
                + "A+to+announce-mark,C+to+raise-visible,C+finish,A+finish");
        assertThat(browser.text("#log")).contains("C takes the watermark, 7, although the visible version is 8.");

        browser.click("#challenge-switch");
        browser.press(Keys.ARROW_RIGHT.toString().repeat(6));
        assertThat(browser.text("#log"))
                .containsSubsequence(
                        "A announces the mark 7. That warns the others that it will take a later version.",
                        "C overtakes A, whose commit will now fail.",
                        "C goes up to the clock that it read. The visible version is now 8.",
                        "C reads at version 8");
    }

    @Test
    void aChallengeThatCannotLoadShowsNothingOfAnotherAndKeepsItsMoves() {
        browser.open(server.url() + "#challenge=backward-snapshot&moves=B+finish,C+finish");
        browser.open(server.url() + "#challenge=commit-before-append&moves=A+to+commit,B+finish,A+finish");
        browser.holdRequests();
        browser.navigate(browser.find("#challenge-outcome a")::click);
        assertThat(browser.find("main").getText())
                .contains("Back in time", "Waiting for the explorer")
                .doesNotContain("You broke it", "insert 30", "N1");

        browser.failRequests();
        browser.click("#challenge-undo");
        assertThat(browser.find("main").getText())
                .contains("does not answer", "nothing to show")
                .doesNotContain("You broke it", "insert 30", "N1");

        browser.click("#challenge-retry");
        assertThat(browser.texts("#log .command")).containsExactly("B finish", "C finish");
    }

    @Test
    void theGlossaryAndBackLoseNeitherTypedLinesNorTheForwardList() {
        openScene("put 1 a\nput 2 b");
        browser.click("#undo");
        browser.type("#script", "\nput 3 c");
        for (Runnable wayBack : List.<Runnable>of(
                () -> browser.find("#way-back").click(),
                () -> browser.find("#sandbox-tab").click(),
                () -> browser.driver.navigate().back())) {
            browser.follow("#glossary-tab");
            browser.navigate(wayBack);
            assertThat(browser.value("#script")).isEqualTo("put 1 a\nput 3 c");
            assertThat(browser.isEnabled("#redo")).isTrue();
        }

        browser.click("#sandbox-tab");
        browser.click("#apply");
        assertThat(browser.text(LAST_NOTE)).contains("3 = c");
        browser.navigate(browser.driver.navigate()::back);
        browser.click("#redo");
        assertThat(browser.value("#script")).isEqualTo("put 1 a\nput 2 b");

        browser.open(server.url() + "#challenge=late-pin&moves=A+finish");
        browser.click("#challenge-undo");
        browser.follow("#glossary-tab");
        browser.follow("#way-back");
        assertThat(browser.isEnabled("#challenge-redo")).isTrue();
    }

    @Test
    void aQuestionWithANumberSignIsWhole() throws IOException {
        openLesson("""
                - say: Look.  # a comment
                  ask:
                    question: What does row #2 hold?
                    choices:
                      - As row #1
                      - As row #3
                    answer: As row #3
                - say: So it does.
                """);

        assertThat(browser.texts("#lesson-body :is(p, legend, label)"))
                .containsExactly("Look.", "What does row #2 hold?", "As row #1", "As row #3");
    }

    @Test
    void aSavedPictureHasOnlyColoursThatOtherProgramsRead() throws IOException {
        browser.saveDownloadsIn(folder);
        openScene(inserts(6));
        for (String picture : List.of("tree", "plane")) {
            browser.click("#save-" + picture);
            Path file = folder.resolve("cmvbt-" + picture + ".svg");
            browser.await(() -> Files.exists(file));

            String saved = Files.readString(file);
            assertThat(saved).contains(" made");
            assertThat(Pattern.compile(" (?:fill|stroke)=\"([^\"]*)\"")
                            .matcher(saved)
                            .results()
                            .map(found -> found.group(1)))
                    .isNotEmpty()
                    .allMatch(colour -> colour.matches("none|rgb\\(\\d+, \\d+, \\d+\\)"));
        }
    }

    @Test
    void aRefusedSnapshotLeavesItsNameFree() {
        openScene("put 1 a\nput 1 b");
        run("snapshot s at v9", "snapshot s at v1", "scan at s");

        assertThat(browser.text(LAST_NOTE)).contains("reads at version 1: 1=a.");
    }

    @Test
    void aScanShowsTheTreeOfItsVersionUnlessTheLinkNamesAnother() {
        openScene(inserts(20));
        run("scan at v30");
        assertThat(browser.text("#tree-title")).startsWith("The tree at version 30 of");
        assertThat(browser.texts("#tree .card:not(.read)")).isEmpty();

        browser.type("#version", Keys.END);
        browser.await(() -> browser.driver.getCurrentUrl().contains("&version="));
        browser.open(browser.driver.getCurrentUrl());
        assertThat(browser.text("#tree-title")).isEqualTo("The tree at version " + browser.text("#clock"));
    }

    @Test
    void aGuessCountsOnlyBeforeTheAnswerWasSeen() {
        browser.open(server.url() + "#lesson=1&page=1");
        browser.navigate(() -> browser.press("1", Keys.ARROW_RIGHT));
        browser.navigate(() -> browser.press(Keys.ARROW_LEFT));
        browser.navigate(() -> browser.press("2", Keys.ARROW_RIGHT));
        assertThat(browser.text(".verdict")).contains("✗ You said: Three.");

        browser.navigate(() -> browser.press(Keys.PAGE_DOWN));
        browser.navigate(() -> browser.press(Keys.ARROW_LEFT));
        browser.navigate(() -> browser.press("3", Keys.ARROW_RIGHT));
        browser.follow("#contents-tab");
        assertThat(browser.texts(".tile small")).contains("3 of 5 pages · 0 of 1 guesses right");
    }

    @Test
    void commandsThatAreTypedBeforeASlowReplyAllRun() {
        openScene("put 1 a");
        browser.holdRequests();
        browser.find("#input-main").sendKeys("put 2 b", Keys.ENTER, "pot 3 c", Keys.ENTER, "put 4 d", Keys.ENTER, "sc");
        browser.releaseRequests();
        assertThat(browser.value("#script")).isEqualTo("put 1 a\nput 2 b\nput 4 d");
        assertThat(browser.text("#input-main-error")).contains("“pot 3 c” did not run");
        assertThat(browser.value("#input-main")).isEqualTo("sc");

        browser.holdRequests();
        browser.find("#input-main").sendKeys("an", Keys.ENTER);
        browser.find("#script").sendKeys("\nput 5 e");
        browser.navigate(browser.find("#glossary-tab")::click);
        browser.releaseRequests();
        browser.navigate(browser.driver.navigate()::back);
        browser.settle();
        assertThat(browser.value("#script")).isEqualTo("put 1 a\nput 2 b\nput 4 d\nscan\nput 5 e");
        assertThat(browser.text(LAST_NOTE)).contains("1=a, 2=b, 4=d.");
    }

    @Test
    void aLinkKeepsItsBracketsAndLongCodeWraps() throws IOException {
        String address = "https://course.invalid/Snapshot_(storage)";
        openLesson(
                "- {show: [threads], say: \"(See [this](%s)) and `%s`\"}".formatted(address, "scan at s ".repeat(20)));

        assertThat(browser.find("#lesson-body a").getDomAttribute("href")).isEqualTo(address);
        assertThat(browser.text("#lesson-body")).startsWith("(See this) and");
        assertThat(browser.find("#state").getText()).isEqualTo("No call is running.");
        assertThat(browser.layoutFaults()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lesson=own-week9               | There is no lesson “own-week9” here.
            lesson=1&page=6                | Lesson 1 has no page “6”.
            challenge=early-pin            | There is no challenge “early-pin” here.
            challenge=late-pin&moves=A+fin | “A fin” is not a move.
            lessons                        | There is no such page here.
            """)
    void anAddressThatLeadsNowhereSaysSo(String address, String message) {
        browser.open(server.url() + "#" + address);

        assertThat(browser.find("#overview .warning").getText()).endsWith(message);
    }
}
