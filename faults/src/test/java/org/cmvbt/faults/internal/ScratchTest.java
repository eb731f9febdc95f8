package org.cmvbt.faults.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class ScratchTest {
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aProcessThatRunsOutOfTimeIsEndedAndHasNoStatus() throws Exception {
        Path root;
        try (Scratch scratch = new Scratch()) {
            root = scratch.root();
            assertThat(scratch.run(new ProcessBuilder("sleep", "600"), root.resolve("log"), Duration.ofMillis(50)))
                    .isEmpty();
            assertThat(ProcessHandle.current().children()).isEmpty();
        }
        assertThat(root).doesNotExist();
    }
}
