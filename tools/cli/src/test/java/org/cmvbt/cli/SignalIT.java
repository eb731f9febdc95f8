package org.cmvbt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Ends each command in the middle of its work; {@link FaultsCommandIT} does so for {@code faults}. The signal is SIGTERM,
 * which Java treats like Ctrl-C, and which a build in the background does not ignore.
 */
@DisabledOnOs(OS.WINDOWS)
class SignalIT {
    private static final int ENDED_BY_SIGTERM = 128 + 15;

    @ParameterizedTest
    @Timeout(120)
    @CsvSource({
        "run --pauses --writers 1 --dump dump, false",
        "fuzz --seconds 600, false",
        "explore --port 0, false",
        "spec --deep, true",
        "bench lag --quick --out ., true"
    })
    void leavesNoProcessAndNoFileBehind(String arguments, boolean startsJvms, @TempDir Path folder) throws Exception {
        Path work = Files.createDirectory(folder.resolve("work"));
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(
                        ChildJvm.JAVA,
                        "-Djava.io.tmpdir=" + work,
                        "-jar",
                        Path.of("target/cmvbt.jar").toAbsolutePath().toString())
                .directory(work.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.command().addAll(List.of(arguments.split(" ")));
        Process command = builder.start();
        List<ProcessHandle> children = List.of();
        try {
            while ((Files.size(log) == 0 || (startsJvms && children.isEmpty()))
                    && !command.waitFor(20, TimeUnit.MILLISECONDS)) {
                children = command.descendants().toList();
            }
            command.destroy();
            assertThat(command.waitFor()).isEqualTo(ENDED_BY_SIGTERM);
            for (ProcessHandle child : children) {
                // An orphan that has ended counts as alive until it is reaped, but has no command any more.
                while (child.info().command().isPresent()) {
                    Thread.sleep(20);
                }
            }
            assertThat(work).isEmptyDirectory();
            assertThat(log).content(UTF_8).doesNotContain("\tat ");
        } finally {
            Stream.concat(children.stream(), Stream.of(command.toHandle())).forEach(ProcessHandle::destroyForcibly);
        }
    }
}
