package org.cmvbt.explorer.internal.replay;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmvbt.explorer.internal.faulty.Players;
import org.cmvbt.explorer.internal.frame.Drawing;
import org.cmvbt.explorer.internal.frame.Drawing.EntryView;
import org.cmvbt.explorer.internal.frame.Drawing.NodeView;
import org.cmvbt.explorer.internal.frame.Frame;
import org.cmvbt.explorer.internal.scene.Scene;
import org.cmvbt.explorer.internal.scene.SceneException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    private static final String FROZEN_WITH_LATCH = "put 1 a\nA: put 2 b\nA to append\n";

    private static Frame play(String script) {
        return Players.RIGHT.play(new Scene(Scene.FORMAT, 5, "all", script), 1, 1);
    }

    private static String told(String script) {
        return play(script).notes().get(0).told();
    }

    @Test
    void aStepIsRecordedByNameAndMeansTheSameAgain() {
        Frame stepped = play("A: put 1 x\n" + "A step\n".repeat(4) + "a STEP # the CAS");
        assertThat(stepped.script())
                .isEqualTo("A: put 1 x\nA to read-visible\nA to pin\nA to read-root\nA to read-status\n"
                        + "A to latch  # the CAS");
        assertThat(play(stepped.script())).isEqualTo(stepped);
        assertThat(stepped.threads().get(0))
                .isEqualTo(new Frame.ThreadView("A", "put 1 x", List.of(), "write-latch", 1L, 0L, null));
    }

    @Test
    void anUncommittedEntryIsDrawnButNotCounted() {
        NodeView leaf = play(FROZEN_WITH_LATCH).tree().nodes().get(0);
        assertThat(leaf.entries()).hasSize(2);
        assertThat(leaf.live() + leaf.dead()).isEqualTo(1);
        assertThat(leaf.latched()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            scan                      | reads at version 2: 1=a.
            put 3 c                   | the explorer has called it off
            scan at fresh             | reads at version 2: 1=a.
            scan at 2                 | reads at version 2: 1=a.
            B: put 3 c/B finish       | B can get no further
            B: scan at fresh/B finish | B overtakes A, whose commit will now fail.
            scan/A finish             | A has written 2 = b at version 3.
            A to commit/scan          | finds that A has committed already. It reads at version 2: 1=a, 2=b.
            A finish/A step           | A has already finished
            scan at 9                 | is refused: there is no version 9
            scan 5 1                  | is refused
            insert 1 z                | is rejected, since 1 is present
            get word                  | finds word absent
            """)
    void nothingHangsOnAFrozenLatchHolder(String lines, String sentence) {
        assertThat(told(FROZEN_WITH_LATCH + lines.replace('/', '\n'))).contains(sentence);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | append      | write-retry  | has written 9 = 2 at version 3.
            5 | new-version | root-retry   | key split of the root at version 7: N1 became N2 and N3, under the new root N4.
            7 | append      | repair-retry | a key split at version 10: N3 became N5 and N6.
            """)
    void anOvertakenChangeIsDrawnAndToldThroughItsSecondTry(int keys, String stop, String line, String sentence) {
        String script = IntStream.rangeClosed(1, keys)
                        .mapToObj(key -> "put " + key + "\n")
                        .collect(joining()) + "A: put 9\nA to " + stop + "\nsnapshot s\n";
        assertThat(showsOvertaken(play(script).tree())).isTrue();
        Frame failed = play(script + "A to commit-failed");
        assertThat(showsOvertaken(failed.tree())).isFalse();
        assertThat(failed.threads().get(0).line()).isEqualTo(line);
        assertThat(told(script + "A finish")).contains("a reader has overtaken it", sentence);
        assertThat(told(script + "A to commit-failed\nA to new-version").contains("keeps its copies"))
                .isEqualTo(keys > 1);
        assertThat(play(script + "A finish\nscan at s\nscan").verdict().broken())
                .isNull();
    }

    private static boolean showsOvertaken(Drawing tree) {
        return tree.nodes().stream().anyMatch(NodeView::overtaken)
                || tree.roots().stream().anyMatch(Drawing.RootView::overtaken);
    }

    @Test
    void anEntryThatIsWrittenAgainIsMarked() {
        NodeView leaf =
                play(FROZEN_WITH_LATCH + "scan\nA to append").tree().nodes().get(0);
        assertThat(leaf.entries()).extracting(EntryView::version).containsExactly(1L, 3L);
        assertThat(leaf.entries()).extracting(EntryView::changed).containsExactly(false, true);
    }

    @Test
    void aSceneLeavesNoThreadBehindEvenIfItFails() {
        String waiting = FROZEN_WITH_LATCH + "B: put 3 c\nB finish\nC: scan at fresh\n";
        play(waiting);
        assertThatThrownBy(() -> play(waiting + "A: get 1")).hasMessageContaining("A is still busy");
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("cmvbt-actor"));
    }

    @Test
    void keysAreNumbersOnlyIfAllThatAreWrittenAre() {
        assertThat(told("put 10\nput 9\nput 99999999999999999999\nput -1\nscan"))
                .contains("-1=4, 9=2, 10=1, 99999999999999999999=3.");
        assertThat(told("put 10\nput 9\nput 007\nscan")).contains("007=3, 10=1, 9=2.");
    }

    @Test
    void aTextKeyAmongNumbersGetsAWarning() {
        assertThat(play("put 10\nput 9\nput 6O").warning()).contains("'6O' in line 3", "sort as text");
        assertThat(play("put 10\nput 9").warning()).isNull();
        assertThat(play("put a\nput b").warning()).isNull();
    }

    @Test
    void aVersionMayBeWrittenAsThePageWritesIt() {
        assertThat(told("put 1 a\nput 1 b\nscan at v1")).isEqualTo("It reads at version 1: 1=a.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            put 1/A: put 2/A to latch/B: put 3                | write-latch
            put 1/put 2/put 3/put 4/put 5/B: put 6            | root-bury
            put 1/B: put 2                                    | write-unpin
            put 1/B: insert 1                                 | write-unpin
            """)
    void onlyAWriteThatHasEndedStandsOnTheLastLine(String lines, String line) {
        assertThat(play(lines.replace('/', '\n') + "\nB to unpin")
                        .threads()
                        .get(1)
                        .line())
                .isEqualTo(line);
    }

    @Test
    void whatTheLastLineMadeOrChangedIsMarked() {
        String full = "put 1\nput 2\nput 3\nput 4\nput 5\nput 6\n";
        assertThat(play(full).tree().nodes())
                .filteredOn(NodeView::made)
                .extracting(NodeView::id)
                .containsExactly(2L, 3L, 4L);
        List<NodeView> changed = play(full + "put 0").tree().nodes().stream()
                .filter(NodeView::changed)
                .toList();
        assertThat(changed).extracting(NodeView::id).containsExactly(2L);
        assertThat(changed.get(0).entries()).extracting(EntryView::changed).containsExactly(false, false, true);
        assertThat(play(full + "scan").tree().nodes()).noneMatch(NodeView::changed);
    }

    @Test
    void aQueuedOperationStartsAtAFinishAndNeverAtANamedStep() {
        String script = "A: put 1 x\nA then put 2 y\nA to merge\nA to commit\n";
        assertThat(play(script).tree().clock()).isEqualTo(1);
        assertThat(play(script + "A finish").threads().get(0).operation()).isEqualTo("put 2 y");
        assertThat(told(script + "A finish\nA finish")).endsWith("2 = y at version 2.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            T1: delete 1/T1: scan            | T1 reads: no rows.
            T1: put 1 b/T1: rollback/get 1   | It finds 1 = a.
            T1: commit/T1: get 1             | T1 is refused: it has ended, and must begin again.
            T1: begin snapshot               | T1 is refused: it is still open.
            """)
    void aTransactionAnswersForItself(String lines, String sentence) {
        assertThat(told("put 1 a\nT1: begin serializable\n" + lines.replace('/', '\n')))
                .isEqualTo(sentence);
    }

    @Test
    void theJudgeTakesASnapshotsGetForJustItsKey() {
        Frame frame = play("put 1 a\nput 3 b\nsnapshot s\nput 2 c\nget 1 at s\nget 2 at s\nget 0 at s\nget 3 at v2");
        assertThat(frame.verdict().broken()).isNull();
        String torn =
                "put 1\nput 2\nput 3\nput 4\nput 5\nput 6\nA: put 0\nA to new-version\nput 7\nget 0 at 9\nA finish";
        assertThat(Players.with("last-commit-watermark")
                        .play(new Scene(1, 5, "all", torn), 1, 1)
                        .verdict()
                        .broken())
                .isEqualTo("scan-content");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            scan at v1                               | 1
            get 1 at s                               | 2
            cost at s                                | 2
            C: scan at 1/C to read-status            | 1
            C: scan at s/C finish                    | 2
            T1: begin snapshot/T2: begin snapshot/T2: put 1 d/T2: commit/T1: scan | 3
            T1: begin read-committed/T1: scan        |
            scan at 9                                |
            scan at 1/put 1 d                        |
            """)
    void aFrameNamesTheVersionThatItsLastLineRead(String lines, Long version) {
        assertThat(play("put 1 a\nput 1 b\nsnapshot s\nput 1 c\n" + lines.replace('/', '\n'))
                        .version())
                .isEqualTo(version);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            changes since s            | It compares version 3 with 10. Added: 40=d. Changed: 20=b → x. Deleted: 30=c.
            changes 15 35 since s      | It compares version 3 with 10. Changed: 20=b → x. Deleted: 30=c.
            changes since v1 at s      | It compares version 1 with 3. Added: 20=b, 30=c.
            changes * 20 since s       | It compares version 3 with 10, and finds no change.
            changes since s at s       | It compares version 3 with 3, and finds no change.
            changes since v5 at s      | It is refused: version 5 is later than 3.
            """)
    void changesAreWhatDiffersBetweenTwoVersions(String line, String sentence) {
        String writes = "put 10 a\nput 20 b\nput 30 c\nsnapshot s\nput 10 z\nput 10 a\nput 20 x\ndelete 30\nput 40 d\n";
        Frame frame = play(writes + line);

        assertThat(frame.notes().get(0).told()).isEqualTo(sentence);
        assertThat(frame.snapshots()).containsExactly(new Frame.SnapshotView("s", 3));
    }

    @Test
    void aSnapshotsNameIsTakenOnlyWhileItIsOpen() {
        assertThat(told("put 1\nsnapshot s at 9\nsnapshot s at 1")).isEqualTo("It opens the snapshot s at version 1.");
        Frame twice = play("put 1\nsnapshot s at 0\nsnapshot s at 1");
        assertThat(twice.notes().get(0).told()).isEqualTo("It is refused: the snapshot s is already open.");
        assertThat(twice.snapshots()).containsExactly(new Frame.SnapshotView("s", 0));
    }

    @Test
    void tooManyStepsAreRefused() {
        assertThatThrownBy(() -> play("A: put 1 x\nA finish\n".repeat(500)))
                .isInstanceOf(SceneException.class)
                .hasMessageContaining("at most 5000 steps");
    }

    /** The page relies on the tiling, and a student may stop any thread anywhere. */
    @Test
    void everyStateOfRandomSchedulesCanBeToldAndDrawn() {
        Set<String> linesSeen = new HashSet<>();
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            StringBuilder script = new StringBuilder();
            for (int i = random.nextInt(60); i > 0; i--) {
                script.append(write(random)).append(i == 20 ? "\nsnapshot s\n" : "\n");
            }
            script.append("A: " + write(random) + "\nB: " + write(random) + "\nC: scan\n");
            for (int i = random.nextInt(70); i > 0; i--) {
                script.append("AABC".charAt(random.nextInt(4))).append(" step\n");
            }
            Frame frame = Players.RIGHT.play(
                    new Scene(Scene.FORMAT, 5, List.of("all", "open", "only").get(seed % 3), script.toString()),
                    1_000,
                    1);
            assertThat(frame.notes()).allMatch(note -> !note.told().isEmpty());
            frame.threads().forEach(thread -> linesSeen.add(thread.line()));
            for (long version = frame.tree().horizon(); version <= frame.tree().clock(); version++) {
                assertEachLevelCoversAllKeys(frame.tree(), version);
            }
            frame.tree().keptBehindHorizon().forEach(version -> assertEachLevelCoversAllKeys(frame.tree(), version));
        }
        assertThat(linesSeen).hasSizeGreaterThan(15);
    }

    private static String write(Random random) {
        return (random.nextInt(3) == 0 ? "delete " : "put ") + random.nextInt(14);
    }

    private static void assertEachLevelCoversAllKeys(Drawing tree, long version) {
        List<NodeView> alive = tree.nodes().stream()
                .filter(node -> node.linked() && node.birth() <= version)
                .filter(node -> node.death() == null || version < node.death())
                .sorted((a, b) -> a.level() == b.level() ? a.low() - b.low() : a.level() - b.level())
                .toList();
        int fence = -1;
        for (NodeView node : alive) {
            assertThat(node.low()).isEqualTo(fence);
            fence = node.high() == tree.keys().size() ? -1 : node.high();
        }
        assertThat(alive).isNotEmpty();
        assertThat(fence).isEqualTo(-1);
    }
}
