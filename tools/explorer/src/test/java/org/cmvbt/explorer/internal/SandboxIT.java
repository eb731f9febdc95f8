package org.cmvbt.explorer.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmvbt.explorer.internal.faulty.Players;
import org.cmvbt.explorer.internal.frame.Frame;
import org.cmvbt.explorer.internal.scene.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

/** The sandbox, and the pictures that all pages share. */
class SandboxIT extends InTheBrowser {
    private static final String TWO_LEAVES = "put 10 a\nput 20 b\nput 30 c\nput 40 d\nput 50 e\nput 60 f";

    @Test
    void aScanFinishesWhileAWriterIsFrozenWithALatch() throws IOException {
        openScene(TWO_LEAVES);
        browser.type("#input-A", "put 15 x", Keys.ENTER);
        browser.type("#input-B", "put 16 y", Keys.ENTER);
        browser.type("#input-C", "scan 10 30", Keys.ENTER);
        browser.press("a".repeat(10), "b".repeat(7));
        assertThat(browser.text("#log")).contains("B fails to latch N2: A holds the latch.");
        assertThat(browser.texts("#code .current"))
                .containsExactly("xLatchOpt(node) or restartB", "append (key, value, v)A");
        assertThat(browser.text(".entry.uncommitted title")).isEqualTo("15 = x from version 8, uncommitted");

        browser.click("#finish-C");
        assertThat(browser.text(LAST_NOTE)).contains("C overtakes A", "C reads at version 8: 10=a, 20=b.");
        assertThat(browser.texts(".card.latched .tags")).containsExactly("latched", "overtaken");
        assertThat(browser.layoutFaults()).isEmpty();
        browser.screenshot("sandbox");

        String shown = browser.text("#log, #state, #tree");
        browser.click("#undo");
        assertThat(browser.isEnabled("#step-C")).isTrue();
        browser.click("#redo");
        browser.open(browser.driver.getCurrentUrl());
        assertThat(browser.text("#log, #state, #tree")).isEqualTo(shown);
    }

    @Test
    void aNewSandboxAndAUrlWithoutARetentionKeepAllVersions() {
        browser.open(server.url() + "#contents");
        browser.click("#sandbox-tab");
        browser.await(() -> browser.driver.getCurrentUrl().contains("retention=all"));
        browser.open(server.url() + "#script=put+1+a%0Aput+1+b%0Ascan+at+1");
        assertThat(browser.text(LAST_NOTE)).contains("at version 1: 1=a.");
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
    void aKeyThatMakesAllKeysTextIsPointedOutUntilItIsTakenBack() {
        openScene(TWO_LEAVES);
        browser.type("#input-main", "put 6O x", Keys.ENTER);
        assertThat(browser.find("#script-warning").getText()).contains("'6O' in line 7");
        browser.click("#undo");
        assertThat(browser.find("#script-warning").isDisplayed()).isFalse();
    }

    @Test
    void twelveKeysAreDrawnWholeWithTheLastOneMarkedAndCanBeZoomed() throws IOException {
        openScene(inserts(12));
        assertThat(browser.texts("#tree .cell")).isEmpty();
        assertThat(browser.texts("#tree .card:not(.ghost)")).hasSize(8);
        assertThat(browser.texts("#tree .entry.changed title")).contains("12 = a from version 19");
        assertThat(browser.text("#tree-panel .legend")).contains("just changed").doesNotContain("latched");
        browser.screenshot("12-keys");
        int width = browser.find("#tree").getSize().width;
        assertThat(width)
                .isLessThanOrEqualTo(browser.find("#tree-panel .canvas").getSize().width);
        browser.click("#zoom-in");
        assertThat(browser.find("#tree").getSize().width).isGreaterThan(width);
        browser.click("#zoom-fit");
        assertThat(browser.find("#tree").getSize().width).isLessThanOrEqualTo(width);
    }

    @Test
    void theOutlineOfALargeTreeFollowsTheKey() {
        openScene(inserts(60) + "\nput 33 here");
        assertThat(browser.text("#tree .entry.changed title")).contains("33 = here");
        int nodes = browser.texts("#tree .cell").size();
        assertThat(browser.texts("#tree .card")).hasSizeLessThan(nodes / 2);
        browser.click("#outline");
        assertThat(browser.texts("#tree .card:not(.ghost)")).hasSize(nodes);
    }

    @Test
    void thePlaneAndTheTreeAgreeOnWhichVersionsAreKept() {
        browser.open(server.url() + "#lesson=6&page=8");
        assertThat(browser.texts("#plane .horizon")).hasSize(1);
        assertThat(browser.texts("#plane .reclaimed"))
                .as("before and after the open version")
                .hasSize(2);
        assertThat(browser.texts("#tree .card")).hasSize(3);
        browser.type("#version", Keys.ARROW_RIGHT);
        assertThat(browser.text("#tree")).isEqualTo("Version 8 has been reclaimed.");
    }

    @Test
    void aPictureDownloadsAsAnSvgThatLooksTheSameByItself(@TempDir Path folder) {
        browser.saveDownloadsIn(folder);
        String looks = """
                return [...document.querySelectorAll(arguments[0] + ' :is(text, path, line, circle, rect[class])')]
                  .map(part => getComputedStyle(part))
                  .map(style => [style.fill, style.stroke, style.strokeWidth].join())""";
        Map.of("tree", "5&page=3", "plane", "6&page=7", "chains", "3&page=3", "values", "0&page=2")
                .forEach((picture, page) -> {
                    browser.open(server.url() + "#lesson=" + page);
                    List<String> onThePage = browser.strings(looks, "#" + picture);
                    browser.click("#save-" + picture);
                    Path file = folder.resolve("cmvbt-" + picture + ".svg");
                    browser.await(() -> Files.exists(file));
                    browser.open(file.toUri().toString());
                    assertThat(browser.strings(looks, "svg")).isNotEmpty().isEqualTo(onThePage);
                });
    }

    @Test
    void aClickTooManyOnStepOrFinishDoesNothing() {
        openScene("put 1 a");
        browser.type("#input-A", "put 2 b", Keys.ENTER);
        List.of("#finish-A", "#finish-A", "#step-A").forEach(browser::click);

        assertThat(browser.value("#script")).isEqualTo("put 1 a\nA: put 2 b\nA finish");
    }

    @Test
    void theLogAndLongListsCanBeOpened() {
        openScene(inserts(70) + "\nscan");
        assertThat(browser.texts(".note")).hasSize(50);

        browser.click("#log-all");
        browser.click("#log .more");
        assertThat(browser.texts(".note")).hasSize(71);
        assertThat(browser.texts(LAST_NOTE + " .data")).hasSize(70);

        browser.click("#state .more");
        assertThat(browser.texts(".chip")).startsWith("v0: N1", "v6: N4");
    }

    @Test
    void whatChangedBetweenTwoSnapshotsIsARectangleInThePlane() throws IOException {
        openScene(TWO_LEAVES + "\nsnapshot s\nput 20 x\nput 60 y\ndelete 30\nsnapshot t\nput 10 z");
        browser.type("#input-main", "changes 15 50 since s at t", Keys.ENTER);

        assertThat(browser.text(LAST_NOTE)).contains("Changed: 20=b → x. Deleted: 30=c.");
        assertThat(labelsWithin(".compared")).containsExactlyInAnyOrder("20", "30", "40", "8", "9", "10", "11");
        assertThat(labelsWithin(".differs")).containsExactlyInAnyOrder("20", "30", "8", "9", "10", "11");
        assertThat(browser.layoutFaults()).isEmpty();
        browser.screenshot("changes");
    }

    /** The keys beside the plane and the versions below it that are level with some rectangles. */
    private List<String> labelsWithin(String selector) {
        return browser.strings("""
                const boxes = [...document.querySelectorAll(arguments[0])].map(part => part.getBBox());
                const bottom = Math.max(...[...document.querySelectorAll('.area')].map(leaf => leaf.getBBox()).map(it => it.y + it.height));
                return [...document.querySelectorAll('#plane text')].filter(label => {
                  const own = label.getBBox(), x = own.x + own.width / 2, y = own.y + own.height / 2;
                  return boxes.some(box => label.matches('.end') ? box.y < y && y < box.y + box.height
                    : y > bottom && box.x < x && x < box.x + box.width);
                }).map(label => label.textContent)
                """, selector);
    }

    @Test
    void transactionsGetAColumnEach() {
        openScene("put 1 a\nT1: begin snapshot\nT2: begin snapshot\nT1: put 1 b\nT2: put 1 c\nT1: commit");
        browser.type("#input-main", "T2: commit", Keys.ENTER);
        assertThat(browser.text("#calls tr:last-child td:last-child")).isEqualTo("commit → conflict on 1");
        assertThat(browser.find("#plane").isDisplayed()).isTrue();
        assertThat(browser.layoutFaults()).isEmpty();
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
        for (int[] screen : new int[][] {{1366, 680}, {1024, 768}, {1920, 1080}, {390, 720}}) {
            browser.resize(screen[0], screen[1]);
            browser.open(browser.driver.getCurrentUrl());
            assertThat(browser.texts("#tree .cell")).hasSizeGreaterThan(50);
            browser.screenshot("200-keys-" + screen[0]);
            assertThat(browser.layoutFaults()).isEmpty();
        }
    }

    @Test
    void aLoadedFileThatIsNotUtf8IsRefused(@TempDir Path folder) throws IOException {
        openScene("put 1 a");
        browser.type(
                "#file",
                Files.writeString(folder.resolve("keys.csv"), "put,1,café", ISO_8859_1)
                        .toString());
        browser.await(() -> browser.text("#script-error").contains("line 1: it is not UTF-8"));
        assertThat(browser.text(LAST_NOTE)).doesNotContain("caf");
    }

    @Test
    void everyStepOfAMergeThatReplacesTheRootCanBeDrawn() throws IOException {
        String script = TWO_LEAVES + "\ndelete 20\nB: get 40\nB to read-status\nA: put 15 x";
        openScene(script);
        Set<String> tags = new HashSet<>();
        Frame frame;
        do {
            script += "\nA step";
            frame = Players.RIGHT.play(new Scene(Scene.FORMAT, 5, "open", script), 1, 1);
            browser.driver.executeScript(
                    "Stage.show(JSON.parse(arguments[0]), {show: ['tree', 'plane', 'counts', 'threads']})",
                    new ObjectMapper().writeValueAsString(frame));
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
