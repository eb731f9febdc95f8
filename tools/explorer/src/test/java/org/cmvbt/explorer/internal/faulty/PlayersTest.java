package org.cmvbt.explorer.internal.faulty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cmvbt.explorer.internal.Shipped;
import org.cmvbt.explorer.internal.frame.Frame;
import org.cmvbt.explorer.internal.frame.Frame.Verdict;
import org.cmvbt.explorer.internal.frame.Player;
import org.cmvbt.explorer.internal.lesson.Challenge;
import org.cmvbt.explorer.internal.scene.Scene;
import org.cmvbt.explorer.internal.scene.SceneException;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PlayersTest {
    /** Enough turns for each thread to end all its calls, whoever it has to wait for. */
    private static final String TO_THE_END = "A finish\nB finish\nC finish\n".repeat(4);

    static Stream<Named<Challenge>> challenges() {
        return Shipped.COURSE.challenges().stream().map(challenge -> Named.of(challenge.fault(), challenge));
    }

    private static Verdict judge(Player player, Challenge challenge, List<String> moves) {
        Stream<String> lines = Stream.concat(moves.stream(), TO_THE_END.lines())
                .filter(move -> challenge.setup().contains(move.charAt(0) + ":"));
        String script = challenge.setup() + "\n" + String.join("\n", lines.toList()) + "\n" + challenge.audit();
        return player.play(new Scene(Scene.FORMAT, challenge.capacity(), challenge.retention(), script), 100, 1)
                .verdict();
    }

    @ParameterizedTest
    @MethodSource("challenges")
    void theLastHintBreaksTheFaultyTreeAndNotTheRightOne(Challenge challenge) {
        List<String> moves = Shipped.solution(challenge);
        assertThat(judge(Players.with(challenge.fault()), challenge, moves).broken())
                .isEqualTo(challenge.wins().get(0));
        assertThat(judge(Players.RIGHT, challenge, moves).broken()).isNull();
    }

    @ParameterizedTest
    @MethodSource("challenges")
    void noOneWinsWithoutStoppingAThreadInsideACall(Challenge challenge) {
        Random random = new Random(1);
        for (int run = 0; run < 15; run++) {
            List<String> moves = random.ints(5, 'A', 'D')
                    .mapToObj(role -> (char) role + " finish")
                    .toList();
            assertThat(judge(Players.with(challenge.fault()), challenge, moves).broken())
                    .as("%s", moves)
                    .isNotIn(challenge.wins());
        }
    }

    @ParameterizedTest
    @MethodSource("challenges")
    void anyScheduleGetsAVerdictAndNoneBreaksTheRightTree(Challenge challenge) {
        Random random = new Random(2);
        for (int run = 0; run < Integer.getInteger("explorer.schedules", 10); run++) {
            List<String> moves = new ArrayList<>();
            for (int turn = 0; turn < 6; turn++) {
                String move = (char) ('A' + random.nextInt(3)) + (random.nextBoolean() ? " step" : " finish");
                Stream.generate(() -> move)
                        .limit(move.endsWith("step") ? 1 + random.nextInt(12) : 1)
                        .forEach(moves::add);
            }
            assertThat(judge(Players.with(challenge.fault()), challenge, moves))
                    .as("%s", moves)
                    .isNotNull();
            assertThat(judge(Players.RIGHT, challenge, moves).broken())
                    .as("%s", moves)
                    .isNull();
        }
    }

    @Test
    void aThreadThatWouldWaitForEverEndsWithItsScene() throws IOException {
        Player neverUnlatching = withBody("nodes/Latchable", "commit", commit -> {
            commit.visitInsn(Opcodes.ICONST_1);
            commit.visitInsn(Opcodes.IRETURN);
        });
        Frame frame = neverUnlatching.play(new Scene(1, 5, "all", "put 1 a\nB: put 2 b\nB finish"), 1, 1);
        assertThat(frame.notes().get(0).steps()).contains("B can get no further until another thread moves.");
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("cmvbt-actor"));
    }

    @Test
    void aCallThatLoopsOrThrowsIsACrash() throws IOException {
        Player looping = withBody("reading/Reads", "get", get -> {
            Label again = new Label();
            get.visitLabel(again);
            get.visitJumpInsn(Opcodes.GOTO, again);
        });
        Player throwing = withBody("reading/Reads", "get", get -> {
            get.visitInsn(Opcodes.ACONST_NULL);
            get.visitInsn(Opcodes.ATHROW);
        });
        for (String script : List.of("get 1\nput 1", "A: get 1\nA finish\nput 1")) {
            Scene scene = new Scene(1, 5, "all", script);
            assertThat(looping.play(scene, 1, 1).verdict().explanation()).endsWith("is caught in an endless loop.");
            Frame frame = throwing.play(scene, 1, 1);
            assertThat(frame.verdict().broken()).isEqualTo(Verdict.CRASH);
            assertThat(frame.tree().clock()).as("nothing runs after a crash").isZero();
        }
    }

    /** A tree in which one method has another body. */
    private static Player withBody(String owner, String changed, Consumer<MethodVisitor> body) throws IOException {
        String path = "org/cmvbt/internal/" + owner + ".class";
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        ClassVisitor rewriter = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                MethodVisitor method = super.visitMethod(access, name, type, signature, thrown);
                if (!name.equals(changed)) {
                    return method;
                }
                method.visitCode();
                body.accept(method);
                method.visitMaxs(0, 0);
                return null;
            }
        };
        try (InputStream in = Players.class.getClassLoader().getResourceAsStream(path)) {
            new ClassReader(in).accept(rewriter, 0);
        }
        return Players.withClasses(Map.of(path, writer.toByteArray()));
    }

    @Test
    void theJudgeHoldsASnapshotToFreshness() {
        String script = "put 1\nput 2\nput 3\nput 4\nput 5\nput 6\nA: put 0\nA to append\nput 7\nscan\nA finish";
        Scene scene = new Scene(Scene.FORMAT, 5, "all", script);
        assertThat(Players.with("lagging-snapshot").play(scene, 1, 1).verdict().broken())
                .isEqualTo("snapshot-stale");
        assertThat(Players.RIGHT.play(scene, 1, 1).verdict().broken()).isNull();
    }

    @Test
    void aFaultThatWasNotPackedIsRefused() {
        for (String name : List.of("no-slack", "../late-pin", "")) {
            assertThatThrownBy(() -> Players.with(name))
                    .isInstanceOf(SceneException.class)
                    .hasMessageContaining("has no tree");
        }
    }
}
