package org.cmvbt.explorer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.explorer.internal.faulty.Players;
import org.cmvbt.explorer.internal.frame.Frame;
import org.cmvbt.explorer.internal.scene.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The file holds what the released explorer answered, and is never to be written anew. */
class ReleasedUrlsTest {
    private static final String FROZEN = "put 1 a; A: put 2 b; A to append; ";

    static Stream<List<String>> scenes() {
        return Shipped.table("released-scenes.txt");
    }

    @ParameterizedTest
    @MethodSource("scenes")
    void aSceneEndsWhereItEnded(List<String> row) {
        Frame frame = play(row.get(0), row.get(1));
        assertThat(state(frame)).isEqualTo(row.get(2));
        assertThat(frame.notes().get(0).told()).endsWith(row.get(3));
    }

    /** The release answered at version 1, or waited for A. */
    @ParameterizedTest
    @ValueSource(
            strings = {"scan", "scan at fresh", "C: scan at 2; C finish", "C: scan at fresh; C to read-clock; C to wait"
            })
    void aReaderThatLaggedOrWaitedNowOvertakes(String lines) {
        assertThat(play("all", FROZEN + lines).notes().get(0).told())
                .contains("overtakes A")
                .endsWith("reads at version 2: 1=a.");
    }

    @Test
    void aWriterThatIsNowOvertakenStillGetsAsFarAsItGot() {
        String committed = "clock 3, A: put 2 b, A pins 0, N1 2+0/2";
        assertThat(state(play("all", FROZEN + "scan; A to commit"))).isEqualTo(committed);
        assertThat(state(play("all", FROZEN + "scan; A step"))).isEqualTo(committed);
        assertThat(play("all", FROZEN + "scan; A step").script()).endsWith("A to commit");
    }

    @Test
    void theSecondRoundOfAReaderThatNamesAVersionIsLeftOut() {
        String round = "C to read-clock; " + "C to read-mark; ".repeat(4) + "C to raise-visible; ";
        String script =
                "put 1; C: scan at 1; C to read-clock; C to read-visible; C to pin; " + round + round + "C to register";
        assertThat(state(play("only", script))).isEqualTo("clock 1, C: scan at 1, @1, C pins 0, N1 1+0/1");
    }

    @Test
    void theFirstRoundOfAFreshReaderIsLeftOutOfACountOfSteps() {
        assertThat(play("all", "put 1; C: scan at fresh" + "; C step".repeat(9)).script())
                .endsWith("# C is there already\nC to read-visible\nC to pin");
    }

    private static Frame play(String retention, String lines) {
        return Players.RIGHT.play(new Scene(1, 5, retention, lines.replace("; ", "\n")), 1, 1);
    }

    private static String state(Frame frame) {
        List<String> parts = new ArrayList<>(List.of("clock " + frame.tree().clock()));
        frame.threads().stream()
                .filter(it -> it.operation() != null)
                .forEach(it -> parts.add(it.name() + ": " + it.operation()));
        frame.snapshots().forEach(it -> parts.add(it.name() + "@" + it.version()));
        frame.threads().stream()
                .filter(it -> it.pin() != null)
                .forEach(it -> parts.add(it.name() + " pins " + it.pin()));
        frame.tree().nodes().stream()
                .filter(it -> it.death() == null)
                .forEach(it -> parts.add("N%d %d+%d/%d%s"
                        .formatted(
                                it.id(), it.live(), it.dead(), it.entries().size(), it.latched() ? " latched" : "")));
        return String.join(", ", parts);
    }
}
