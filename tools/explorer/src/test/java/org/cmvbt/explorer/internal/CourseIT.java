package org.cmvbt.explorer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cmvbt.explorer.internal.Shipped.COURSE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cmvbt.explorer.internal.lesson.Challenge;
import org.cmvbt.explorer.internal.lesson.GlossaryTerm;
import org.cmvbt.explorer.internal.lesson.Lesson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The lessons and the challenges, as a student and a lecturer use them. */
class CourseIT extends InTheBrowser {
    /** The glossary's words in all that is on show, but for the lesson's title. */
    private static final String WORDS_USED = """
            return [...document.querySelectorAll('#lesson-body, #pictures .panel, #details .panel')]
              .filter(panel => panel.offsetParent !== null)
              .flatMap(panel => panel.innerText.split('\\n')).flatMap(Prose.termsIn).map(term => term.word)""";

    private static final String WORDS_INTRODUCED =
            "return [...document.querySelectorAll('#lesson-body b.term')].map(word => word.dataset.word)";

    /** More steps than any call takes. */
    private static final int MOST_STEPS = 60;

    @Test
    void everyLessonWorksByKeyboardOnALaptop() throws IOException {
        browser.open(server.url().toString());
        takeAllLessons("laptop");
        browser.await(() -> browser.text("#overview h1").equals("Challenges"));
    }

    @Test
    void everyExportedLessonWorksFromDiskOnAPhone(@TempDir Path site) throws IOException {
        useAPhoneInTheDark();
        browser.open(export(COURSE, site) + "#lesson=0");
        assertThat(browser.find("#sandbox-tab").isDisplayed()).isFalse();
        assertThat(browser.find("html").getCssValue("background-color")).isEqualTo("rgba(17, 21, 28, 1)");
        takeAllLessons("phone");
    }

    /** Always predicts the first choice, which is sometimes right. No page may use a word that is yet to be introduced. */
    private void takeAllLessons(String screen) throws IOException {
        List<String> faults = new ArrayList<>();
        Set<String> known = new HashSet<>();
        for (Lesson lesson : COURSE.lessons()) {
            List<Lesson.Page> pages = lesson.pages();
            for (int i = 0; i < pages.size(); i++) {
                String place = "Lesson %s · page %d of %d".formatted(lesson.id(), i + 1, pages.size());
                browser.await(() -> browser.text("#lesson-place").equals(place));
                Lesson.Page page = pages.get(i);
                if (!page.expect().isEmpty()) {
                    assertThat(browser.text("#log")).as(place).contains(page.expect());
                }
                Lesson.Question asked = i == 0 ? null : pages.get(i - 1).ask();
                if (asked != null) {
                    String guess = asked.choices().get(0);
                    String lead = guess.equals(asked.answer()) ? "✓ You were right: " : "✗ You said: ";
                    assertThat(browser.text(".verdict"))
                            .contains(shown(asked.question()), lead + shown(guess), shown(asked.answer()));
                }
                known.addAll(browser.strings(WORDS_INTRODUCED));
                browser.strings(WORDS_USED).stream()
                        .distinct()
                        .filter(word -> !known.contains(word))
                        .forEach(word -> faults.add(place + ": '" + word + "' has not been introduced"));
                browser.layoutFaults().forEach(fault -> faults.add(place + ": " + fault));
                browser.screenshot("%s-%s-%02d".formatted(screen, lesson.id(), i + 1));
                browser.press(page.ask() == null ? "" : "1", Keys.ARROW_RIGHT);
            }
        }
        assertThat(faults).isEmpty();
        assertThat(known)
                .containsExactlyInAnyOrderElementsOf(
                        COURSE.glossary().stream().map(GlossaryTerm::word).toList());
    }

    private static String shown(String prose) {
        return prose.replace("`", "");
    }

    @Test
    void theCheckOfWordsSeesThePicturesAndTheOtherPanels() {
        browser.open(server.url() + "#lesson=7&page=8");
        assertThat(browser.text("#lesson-body")).doesNotContain("visible", "xLatchOpt");
        assertThat(browser.strings(WORDS_USED)).contains("visible version", "xLatchOpt");
        browser.open(server.url() + "#lesson=7&page=7");
        assertThat(browser.text("#lesson-body, #log, #state, #code, .legend")).doesNotContain("died");
        assertThat(browser.strings(WORDS_USED)).contains("died");
    }

    @Test
    void anAnswerWaitsForAPredictionAndThenOpensInTheSandbox() {
        browser.open(server.url() + "#lesson=7&page=4");
        browser.click("#lesson-next");
        assertThat(browser.driver.getCurrentUrl()).endsWith("page=4");
        browser.click("fieldset label:last-child");
        browser.click("#lesson-next");
        browser.await(() -> browser.text(".verdict").contains("✓"));
        browser.click("#lesson-sandbox");
        browser.await(() -> browser.isEnabled("#step-B"));
        browser.click("#finish-B");
        browser.type("#input-main", "get 75", Keys.ENTER);
        assertThat(browser.text("#sandbox-verdict")).contains("get(75) found nothing");
    }

    @Test
    void pageDownPassesAnUnansweredQuestion() {
        browser.open(server.url() + "#lesson=4&page=2");
        browser.press(Keys.PAGE_DOWN);
        browser.await(() -> browser.text("#lesson-place").contains("page 3"));
        assertThat(browser.texts(".verdict p"))
                .containsExactly("B tries the same CAS. What happens?", "The answer: It fails and B starts again.");
    }

    @Test
    void progressSurvivesAReload() throws IOException {
        browser.open(server.url() + "#lesson=1&page=1");
        browser.press("2", Keys.PAGE_DOWN);
        browser.await(() -> browser.text("#lesson-place").contains("page 2"));
        browser.open(server.url().toString());
        assertThat(browser.text(".verdict")).contains("✓ You were right: Four.");
        browser.open(server.url() + "#contents");
        assertThat(browser.texts(".tile small")).contains("2 of 5 pages · 1 of 1 guesses right");
        assertThat(browser.layoutFaults()).isEmpty();
        browser.screenshot("contents");
    }

    @Test
    void theContentsLeadBackToWhereTheStudentWas() {
        browser.open(server.url() + "#lesson=4&page=3");
        browser.follow("#glossary-tab");
        browser.follow("#way-back");
        assertThat(browser.text("#lesson-place")).isEqualTo("Lesson 4 · page 3 of 7");

        browser.open(server.url() + "#challenge=late-pin&moves=A+finish");
        browser.open(server.url() + "#contents");
        assertThat(browser.find(".tile:nth-child(5)").getDomAttribute("href")).isEqualTo("#lesson=4&page=3");
        browser.follow("#overview .primary");
        assertThat(browser.texts("#challenge-title, #log .command")).containsExactly("The late pin", "A finish");
    }

    @Test
    void forgettingTheProgressKeepsTheColours() {
        browser.open(server.url() + "#lesson=1");
        browser.click("#scheme");
        browser.follow("#contents-tab");
        browser.driver.executeScript("Progress.clear()");
        browser.open(server.url() + "#contents");

        assertThat(browser.text("#overview .primary")).isEqualTo("Begin");
        assertThat(browser.find("html").getCssValue("color-scheme")).isEqualTo("dark");
    }

    /** The keys, the guess and the moves are as release 0.2.0 stored them. */
    @Test
    void progressOfTheLastReleaseIsKept() {
        browser.open(server.url() + "#contents");
        browser.driver.executeScript("""
                for (const [name, value] of Object.entries({
                  'seen 1 0': true, 'seen 1 1': true, 'guess 1 0': 'Four. The old entry stays.', place: '#lesson=1&page=2',
                  'won stale-status': true, 'hints late-pin': 2,
                  'moves late-pin': 'C to register,C to unpin,C to read-root,C to read-status',
                })) localStorage.setItem('cmvbt-explorer ' + name, value);
                """);
        browser.open(server.url().toString());
        assertThat(browser.text(".verdict")).contains("✓ You were right: Four.");

        browser.follow("#challenges-tab");
        assertThat(browser.texts(".tile.done h3")).containsExactly("A second look");
        browser.follow(".tile[href$=late-pin]");
        assertThat(browser.texts(".hint")).hasSize(2);
        assertThat(browser.text(LAST_NOTE)).contains("C reads the status of N4");
    }

    @Test
    void onAPhoneTheChoicesComeIntoViewAndNoPageScrollsSideways() {
        browser.resize(320, 640);
        for (String page : List.of("contents", "glossary", "challenge=late-pin", "script=A:+scan", "lesson=7&page=4")) {
            browser.open(server.url() + "#" + page);
            assertThat(browser.layoutFaults()).as(page).isEmpty();
        }
        browser.click("#lesson-next");
        assertThat(browser.driver.executeScript("""
                const box = selector => document.querySelector(selector).getBoundingClientRect();
                return box('fieldset').top >= 0 && box('fieldset').bottom <= box('.turner').top""")).isEqualTo(true);
    }

    @Test
    void theNodesThatASnapshotKeepsAreOnShow() {
        browser.open(server.url() + "#lesson=6&page=8");
        assertThat(browser.texts(".chip")).contains("s at v7, with root N4", "N2 died v11, kept", "N4 died v16, kept");
    }

    @Test
    void aWordCanBeLookedUpWhereItStands() {
        browser.open(server.url() + "#lesson=5&page=4");
        browser.click("#state .term[data-word=mark]");
        assertThat(browser.find("#meaning").getText()).startsWith("mark\nThe clock's value");
        browser.press(Keys.ESCAPE);
        assertThat(browser.find("#meaning").isDisplayed()).isFalse();
        browser.click("#tree .term[data-word=unsafe]");
        assertThat(browser.find("#meaning").getText()).contains("if it is full");

        browser.open(server.url() + "#lesson=7&page=1");
        browser.click("#lesson-body .term[data-word=safe]");
        assertThat(browser.find("#meaning").getText()).startsWith("safe\nA node is safe if");
    }

    @Test
    void aLecturersLessonComesFirstAndItsTextStaysText(@TempDir Path lessons, @TempDir Path site) throws IOException {
        String markup = "<img src=x> </script><script>document.title=1</script> [go](javascript:void(0))";
        Files.writeString(lessons.resolve("my week #1.yaml"), """
                title: &markup "%s"
                summary: *markup
                acts:
                  - cast: {A: *markup}
                    pages:
                      - {say: *markup, show: [calls], table: [[*markup]]}
                """.formatted(markup));
        browser.open(export(COURSE.withLessonsIn(lessons, null), site) + "#contents");
        assertThat(browser.texts(".tile h3, .tile p")).startsWith(markup, markup);
        browser.click(".tile");
        browser.await(() -> browser.text("#lesson-place").equals("Lesson A · page 1 of 1"));
        assertThat(browser.texts("#lesson-title, #lesson-body, #table")).containsOnly(markup);
        assertThat(browser.texts("body :is(script, img), #lesson-body a")).isEmpty();
    }

    @Test
    void aLessonThatWasWrittenForTheLagWarnsTheStudent(@TempDir Path lessons, @TempDir Path site) throws IOException {
        Files.writeString(lessons.resolve("old.yaml"), """
                title: The lag
                acts:
                  - pages:
                      - {run: "put 1 a\\nA: put 2 b\\nA to append", say: A new snapshot will get version 1.}
                      - {run: scan, say: So it does., expect: [reads at version 1]}
                """);
        browser.open(export(COURSE.withLessonsIn(lessons, null), site) + "#lesson=own-old&page=1");
        assertThat(browser.text("#lesson-body .warning")).contains("written when a snapshot could lag");
        assertThat(browser.layoutFaults()).isEmpty();
        browser.screenshot("dated-lesson");
    }

    @Test
    void everyChallengeCanBeWonAndTheRightTreeSurvivesTheSameSchedule() throws IOException {
        browser.open(server.url() + "#challenges");
        browser.click(".tile");
        for (Challenge challenge : COURSE.challenges()) {
            browser.await(() -> browser.text("#challenge-title").equals(challenge.title()));
            browser.settle();
            assertThat(browser.layoutFaults()).as(challenge.title()).isEmpty();
            browser.screenshot("challenge-" + challenge.fault());
            Shipped.solution(challenge).forEach(this::makeMove);
            assertThat(browser.text(".verdict.right"))
                    .contains("You broke it", "The promise was: ")
                    .doesNotContain(challenge.wins());
            assertThat(browser.text(".verdict.control"))
                    .contains("Every call got an answer that the tree's promises allow.");
            assertThat(browser.layoutFaults()).as(challenge.title()).isEmpty();
            browser.screenshot("challenge-" + challenge.fault() + "-won");
            browser.click("#challenge-notes a");
        }
        browser.open(server.url() + "#challenges");
        assertThat(browser.texts(".tile.done"))
                .hasSameSizeAs(COURSE.challenges())
                .hasSizeGreaterThanOrEqualTo(6);
    }

    /** Presses a thread's key until the log shows the move. */
    private void makeMove(String move) {
        String role = move.substring(0, 1);
        if (move.endsWith("finish")) {
            browser.click("#finish-thread-" + role);
            return;
        }
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            browser.press(role.toLowerCase(Locale.ROOT));
            if (browser.text(LAST_NOTE + " .command").equals(move)) {
                return;
            }
        }
        throw new AssertionError("the thread never got " + move);
    }

    @Test
    void aChallengeCanBeLostTriedAgainWithHintsAndWatchedOnTheRightTree() throws IOException {
        useAPhoneInTheDark();
        browser.open(server.url() + "#challenge=commit-before-append");
        List.of("A finish", "B finish").forEach(this::makeMove);
        assertThat(browser.text(".verdict")).startsWith("The tree survived.");
        browser.click("#challenge-reset");
        browser.click("#challenge-hint");
        makeMove("A to commit");
        browser.open(server.url() + "#challenge=commit-before-append");
        assertThat(browser.texts(".hint")).hasSize(1);
        assertThat(browser.layoutFaults()).isEmpty();
        browser.screenshot("challenge-phone");

        List.of("B finish", "A finish").forEach(this::makeMove);
        browser.click("#challenge-switch");
        assertThat(browser.find("#faulty").isDisplayed()).isFalse();
        browser.press(Keys.ARROW_RIGHT
                .toString()
                .repeat(browser.driver.getCurrentUrl().split("%2C", -1).length));
        assertThat(browser.text("#log")).contains("B is rejected, since 30 is present");
    }
}
