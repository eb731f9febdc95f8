package org.cmvbt.shared.internal.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import org.cmvbt.shared.internal.report.Conclusion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class ChildJvmTest {
    /** Starts a grandchild, names it, and then never ends. */
    static final class Stuck {
        public static void main(String[] args) throws Exception {
            System.out.println(new ProcessBuilder("sleep", "600").start().pid());
            Thread.sleep(Long.MAX_VALUE);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aJvmThatStandsStillHasNoStatusAndLeavesNothingBehind() throws Exception {
        Path folder;
        StringWriter output = new StringWriter();
        try (ChildJvm jvm = new ChildJvm()) {
            folder = jvm.resolve("");
            jvm.start(ChildJvm.ownClassPath(), Stuck.class.getName(), List.of());
            LongSupplier untilItHasSpoken = () -> output.toString().isEmpty() ? System.nanoTime() : 0;
            assertThat(jvm.finish(output, untilItHasSpoken, Duration.ofMillis(50)))
                    .isEmpty();
            assertThat(jvm.report(Conclusion.class)).isEmpty();
        }
        assertThat(ProcessHandle.current().children()).isEmpty();
        assertThat(folder).doesNotExist();
        // An orphan that has ended counts as alive until it is reaped, but has no command any more.
        long grandchild = Long.parseLong(output.toString().strip());
        assertTimeoutPreemptively(Duration.ofMinutes(1), () -> {
            while (ProcessHandle.of(grandchild)
                    .flatMap(it -> it.info().command())
                    .isPresent()) {
                Thread.sleep(20);
            }
        });
    }
}
