package org.cmvbt.explorer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.explorer.internal.faulty.Players;
import org.cmvbt.explorer.internal.frame.Frame;
import org.cmvbt.explorer.internal.scene.Scene;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The file holds what the released explorer answered, and is never to be written anew. */
class ReleasedUrlsTest {

    static Stream<List<String>> scenes() {
        return Shipped.table("released-scenes.txt");
    }

    @ParameterizedTest
    @MethodSource("scenes")
    void aSceneEndsWhereItEnded(List<String> row) {
        Frame frame = Players.RIGHT.play(new Scene(1, 5, row.get(0), row.get(1).replace("; ", "\n")), 1, 1);
        assertThat(state(frame)).isEqualTo(row.get(2));
        assertThat(String.join(" ", frame.notes().get(0).sentences())).endsWith(row.get(3));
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
