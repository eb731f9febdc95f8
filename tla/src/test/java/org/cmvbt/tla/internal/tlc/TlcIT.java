package org.cmvbt.tla.internal.tlc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class TlcIT {
    private static TlcOutput count(String next) {
        String module = """
                ---- MODULE Count ----
                EXTENDS Integers
                VARIABLE x
                Init == x = 0
                Next == %s
                ====
                """.formatted(next);
        return Tlc.run(
                new Tlc.Job(Map.of("Count", module), "Count", "INIT Init NEXT Next", Tlc.Length.SHORT, List.of()));
    }

    @Test
    void aStateWithNoNextStepIsADeadlock() {
        assertThat(count("x < 2 /\\ x' = x + 1").counterexample().orElseThrow().property())
                .contains(TlcOutput.NO_DEADLOCK);
    }

    @Test
    void aSpecThatDoesNotParseGivesNoVerdictAndSaysWhy() {
        assertThatThrownBy(count("x' = nonsense")::counterexample)
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining("nonsense");
    }

    @Test
    void anErrorDuringTheSearchGivesNoVerdict() {
        assertThatThrownBy(count("x' = 1 \\div x")::counterexample).isInstanceOf(NoVerdictException.class);
    }

    @Test
    @Timeout(300)
    void tlcEndsEvenIfItsParentIsKilledOutright(@TempDir Path scratch) throws Exception {
        Process parent = new ProcessBuilder(
                        ChildJvm.JAVA,
                        "-Djava.io.tmpdir=" + scratch,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Endless.class.getName())
                .start();
        Optional<ProcessHandle> tlc = Optional.empty();
        try {
            while (tlc.isEmpty()) {
                assertThat(parent.isAlive()).isTrue();
                Thread.sleep(50);
                tlc = parent.children().filter(TlcIT::isRunningJava).findAny();
            }
            parent.destroyForcibly();
            // Not isAlive(), which stays true for an orphan that has ended where no process reaps it.
            while (isRunningJava(tlc.get())) {
                Thread.sleep(50);
            }
        } finally {
            parent.destroyForcibly();
            tlc.ifPresent(ProcessHandle::destroyForcibly);
        }
    }

    private static boolean isRunningJava(ProcessHandle process) {
        return process.info().command().orElse("").matches(".*[/\\\\]java(\\.exe)?");
    }

    static final class Endless {
        private Endless() {}

        public static void main(String[] args) {
            count("x' = x + 1");
        }
    }
}
