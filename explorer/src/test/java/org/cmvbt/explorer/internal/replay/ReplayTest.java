package org.cmvbt.explorer.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.cmvbt.explorer.internal.replay.Drawing.NodeView;
import org.cmvbt.explorer.internal.scene.Scene;
import org.cmvbt.explorer.internal.scene.SceneException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    private static final String FROZEN_WITH_LATCH = "put 1 a\nA: put 2 b\nA to append\n";

    private static Frame play(String script) {
        return Replay.play(new Scene(1, 5, "all", script), 1);
    }

    private static String told(String script) {
        return String.join(" ", play(script).notes().get(0).sentences());
    }

    @Test
    void aStepIsRecordedByNameAndMeansTheSameAgain() {
        Frame stepped = play("A: put 1 x\n" + "A step\n".repeat(4) + "a STEP # the CAS");
        assertThat(stepped.script())
                .isEqualTo("A: put 1 x\nA to read-visible\nA to pin\nA to read-root\nA to read-status\n"
                        + "A to latch  # the CAS");
        assertThat(play(stepped.script())).isEqualTo(stepped);
        assertThat(stepped.threads().get(0))
                .isEqualTo(new Frame.ThreadView("A", "put 1 x", "write-latch", 1L, 0L, null));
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
            scan                      | reads at version 1: 1=a.
            put 3 c                   | the explorer has called it off
            scan at fresh             | the explorer has called it off
            scan at 2                 | the explorer has called it off
            B: put 3 c/B finish       | B can get no further
            B: scan at fresh/B finish | B can get no further
            A finish/A step           | A has already finished
            scan at 9                 | is refused: there is no version 9
            scan 5 1                  | is refused
            insert 1 z                | is rejected, since 1 is present
            get word                  | finds word absent
            """)
    void nothingHangsOnAFrozenLatchHolder(String lines, String sentence) {
        assertThat(told(FROZEN_WITH_LATCH + lines.replace('/', '\n'))).contains(sentence);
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
                script.append(write(random)).append('\n');
            }
            script.append("A: " + write(random) + "\nB: " + write(random) + "\nC: scan\n");
            for (int i = random.nextInt(70); i > 0; i--) {
                script.append("AABC".charAt(random.nextInt(4))).append(" step\n");
            }
            Frame frame = Replay.play(new Scene(1, 5, seed % 2 == 0 ? "all" : "open", script.toString()), 1_000);
            assertThat(frame.notes()).allMatch(note -> !note.sentences().isEmpty());
            frame.threads().forEach(thread -> linesSeen.add(thread.line()));
            for (long version = frame.tree().horizon(); version <= frame.tree().clock(); version++) {
                assertEachLevelCoversAllKeys(frame.tree(), version);
            }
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
