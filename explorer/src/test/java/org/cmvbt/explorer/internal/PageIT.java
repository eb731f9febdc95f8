package org.cmvbt.explorer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmvbt.explorer.internal.lesson.Lesson;
import org.cmvbt.explorer.internal.lesson.Lessons;
import org.cmvbt.explorer.internal.replay.Frame;
import org.cmvbt.explorer.internal.replay.Replay;
import org.cmvbt.explorer.internal.scene.Scene;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

/** The page, as a student and a lecturer use it. */
class PageIT {
    private static final String TWO_LEAVES = "put 10 a\nput 20 b\nput 30 c\nput 40 d\nput 50 e\nput 60 f";
    private static final String LAST_NOTE = "#log .note:last-child";

    private static Browser browser;
    private static ExplorerServer server;

    @BeforeAll
    static void start() throws IOException {
        browser = Browser.start();
        server = ExplorerServer.start(0);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
        if (server != null) {
            server.close();
        }
    }

    @BeforeEach
    void useALaptop() {
        browser.resize(1366, 680);
    }

    @AfterEach
    void thePageHadNoErrors() {
        assertThat(browser.errors()).isEmpty();
    }

    /** A URL of format 1, which must open in every release. */
    private static void openScene(String script) {
        browser.open(
                server.url() + "#script=" + URLEncoder.encode(script, UTF_8) + "&format=1&capacity=5&retention=all");
    }

    @Test
    void everyLessonWorksByKeyboardOnALaptop() throws IOException {
        browser.open(server.url().toString());
        takeAllLessons("laptop");
    }

    @Test
    void everyExportedLessonWorksFromDiskOnAProjector(@TempDir Path site) throws IOException {
        Files.createDirectory(site.resolve(Site.ASSETS));
        for (Map.Entry<String, String> file : Site.exported().entrySet()) {
            Files.writeString(site.resolve(file.getKey()), file.getValue());
        }
        browser.resize(1920, 1080);
        browser.open(site.resolve(Site.INDEX).toUri().toString());
        assertThat(browser.find("#sandbox-tab").isDisplayed()).isFalse();
        takeAllLessons("projector");
    }

    /** Always predicts the first choice, which is sometimes right. */
    private static void takeAllLessons(String screen) throws IOException {
        List<String> faults = new ArrayList<>();
        int number = 0;
        for (Lesson lesson : Lessons.all()) {
            number++;
            List<Lesson.Page> pages =
                    lesson.acts().stream().flatMap(act -> act.pages().stream()).toList();
            for (int i = 0; i < pages.size(); i++) {
                String place = "Lesson %d · page %d of %d".formatted(number, i + 1, pages.size());
                browser.await(() -> browser.text("#lesson-place").equals(place));
                Lesson.Page page = pages.get(i);
                if (page.expect() != null) {
                    assertThat(browser.text("#log")).as(place).contains(page.expect());
                }
                Lesson.Question asked = i == 0 ? null : pages.get(i - 1).ask();
                if (asked != null) {
                    assertThat(browser.text(".verdict"))
                            .startsWith(asked.choices().get(0).equals(asked.answer()) ? "✓" : "✗");
                }
                browser.layoutFaults().forEach(fault -> faults.add(place + ": " + fault));
                browser.screenshot("%s-%d-%02d".formatted(screen, number, i + 1));
                browser.press(page.ask() == null ? "" : "1", Keys.PAGE_DOWN);
            }
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void anAnswerWaitsForAPredictionAndThenOpensInTheSandbox() {
        browser.open(server.url() + "#lesson=4&page=2");
        browser.click("#lesson-next");
        assertThat(browser.driver.getCurrentUrl()).endsWith("page=2");
        browser.click("fieldset label:last-child");
        browser.click("#lesson-next");
        browser.await(() -> browser.text(".verdict").startsWith("✓"));
        browser.click("#lesson-sandbox");
        browser.await(() -> browser.text("#step-A").equals("Step"));
        browser.click("#step-A");
        assertThat(browser.text(LAST_NOTE)).contains("A commits version 3");
    }

    @Test
    void aScanFinishesWhileAWriterIsFrozenWithALatch() throws IOException {
        openScene(TWO_LEAVES);
        browser.type("#input-A", "put 15 x", Keys.ENTER);
        browser.type("#input-B", "put 16 y", Keys.ENTER);
        browser.type("#input-C", "scan 10 30", Keys.ENTER, Keys.TAB);
        browser.press("a".repeat(10), "b".repeat(6));
        assertThat(browser.text(LAST_NOTE)).contains("B fails to latch N2: A holds the latch.");
        assertThat(browser.texts("#code .current"))
                .containsExactly("xLatchOpt(node) or restartB", "append (key, value, v)A");
        assertThat(browser.text(".entry.uncommitted title")).isEqualTo("15 = x from version 8, uncommitted");

        browser.click("#finish-C");
        assertThat(browser.text(LAST_NOTE)).contains("C reads at version 7: 10=a, 20=b.");
        assertThat(browser.text(".card.latched .tags")).isEqualTo("latched");
        assertThat(browser.layoutFaults()).isEmpty();
        browser.screenshot("sandbox");

        String shown = browser.text("#log, #state, #tree");
        browser.click("#undo");
        assertThat(browser.text("#step-C")).isEqualTo("Step");
        browser.click("#redo");
        browser.open(browser.driver.getCurrentUrl());
        assertThat(browser.text("#log, #state, #tree")).isEqualTo(shown);
    }

    @Test
    void aTypingErrorIsShownBesideItsInputAndLosesNothing() {
        openScene("put 1 a");
        browser.type("#input-main", "pot 2 b", Keys.ENTER);
        assertThat(browser.text("#input-main-error")).contains("unknown operation 'pot'");
        assertThat(browser.value("#input-main")).isEqualTo("pot 2 b");
        assertThat(browser.value("#script")).isEqualTo("put 1 a");

        browser.type("#script", "\nscan 1\nput 3 c");
        browser.click("#apply");
        assertThat(browser.text("#script-error")).contains("line 2: expected 'scan'");
        assertThat(browser.value("#script")).isEqualTo("put 1 a\nscan 1\nput 3 c");
        assertThat(browser.text("#clock")).isEqualTo("1");
    }

    @Test
    void keysAndValuesStayText() throws IOException {
        String markup = "<script>document.title=1</script>";
        openScene(TWO_LEAVES + "\nput " + markup + " \"<img src=x onerror=alert(1)>\"\nA: get " + markup + "\nscan");
        assertThat(browser.text(LAST_NOTE)).contains(markup + "=<img src=x onerror=alert(1)>");
        assertThat(browser.texts("main script, main img")).isEmpty();
        assertThat(browser.layoutFaults()).isEmpty();
        browser.screenshot("markup");
    }

    @Test
    void twoTabsDoNotDisturbEachOther() {
        openScene("A: put 1 x\nA to latch");
        String first = browser.driver.getWindowHandle();
        browser.driver.switchTo().newWindow(WindowType.TAB);
        openScene("put 1 y");
        assertThat(browser.text(LAST_NOTE)).contains("1 = y at version 1");
        browser.driver.close();
        browser.driver.switchTo().window(first);
        browser.click("#finish-A");
        assertThat(browser.text(LAST_NOTE)).contains("1 = x at version 1");
    }

    @Test
    void theSliderThePointerAndTheSelectionLinkTheViews() {
        openScene(TWO_LEAVES);
        new Actions(browser.driver, Duration.ZERO)
                .moveToElement(browser.find("#plane .ring[data-node='1']"))
                .click()
                .perform();
        assertThat(browser.text("#caption")).startsWith("N1: leaf for keys [−∞, ∞), versions 0 to 5");
        assertThat(browser.text(".card.ghost.selected .tags")).isEqualTo("died at v6");
        browser.type("#tree", Keys.ESCAPE, Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.ARROW_RIGHT);
        assertThat(browser.find("#plane .area.selected").getDomAttribute("data-node"))
                .isEqualTo("3");
        new Actions(browser.driver, Duration.ZERO)
                .moveToElement(browser.find(".card[data-node='2'] .head"))
                .perform();
        assertThat(browser.find("#plane .area.hovered").getDomAttribute("data-node"))
                .isEqualTo("2");
        browser.type("#version", Keys.HOME, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
        assertThat(browser.text("#tree-title")).isEqualTo("The tree at version 2 of 7");
        assertThat(browser.texts(".card:not(.ghost) .entry:not(.later)")).hasSize(2);
        browser.await(() -> browser.driver.getCurrentUrl().endsWith("&version=2&node=3"));
    }

    @Test
    void aLoadedWorkloadOf200KeysFitsEveryScreen(@TempDir Path folder) throws IOException {
        String rows = IntStream.range(0, 200)
                .mapToObj(i -> "insert," + i * 73 % 200 + ",r" + i + "\r\n")
                .collect(joining());
        openScene("put 1 a");
        browser.type(
                "#file",
                Files.writeString(folder.resolve("keys.csv"), "op,key,value\r\n" + rows)
                        .toString());
        browser.await(() -> browser.text(LAST_NOTE).contains("r199"));
        for (int[] screen : new int[][] {{1366, 680}, {1024, 768}, {1920, 1080}}) {
            browser.resize(screen[0], screen[1]);
            browser.open(browser.driver.getCurrentUrl());
            assertThat(browser.texts("#tree .cell")).hasSizeGreaterThan(50);
            browser.screenshot("200-keys-" + screen[0]);
            assertThat(browser.layoutFaults()).isEmpty();
        }
    }

    @Test
    void everyStepOfAMergeThatReplacesTheRootCanBeDrawn() throws IOException {
        String script = TWO_LEAVES + "\ndelete 20\nB: get 40\nB to read-status\nA: put 15 x";
        openScene(script);
        Set<String> tags = new HashSet<>();
        Frame frame;
        do {
            script += "\nA step";
            frame = Replay.play(new Scene(Scene.FORMAT, 5, "open", script), 1);
            browser.driver.executeScript(
                    "Stage.show(JSON.parse(arguments[0]))", new ObjectMapper().writeValueAsString(frame));
            assertThat(browser.layoutFaults()).as(frame.script()).isEmpty();
            tags.addAll(browser.texts(".tags"));
        } while (frame.threads().get(0).operation() != null);
        assertThat(tags).contains("unsafe", "latched", "not linked yet", "died at v9");
    }

    @Test
    void theLayoutCheckNoticesOverlapsAndCuts() {
        openScene(TWO_LEAVES);
        browser.driver.executeScript("""
                const [a, b, c] = document.querySelectorAll('.card');
                a.setAttribute('transform', b.getAttribute('transform'));
                c.setAttribute('transform', 'translate(5000 0)');
                """);
        assertThat(String.join("\n", browser.layoutFaults())).contains("overlaps", "is cut off");
    }
}
