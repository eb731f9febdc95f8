package org.cmvbt.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path directory;

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anInputIsRefusedUnderAnyName() throws IOException {
        Path input = Files.writeString(directory.resolve("input"), "data");
        for (Path alias : List.of(
                directory.resolve("./input"),
                Files.createSymbolicLink(directory.resolve("soft"), input),
                Files.createLink(directory.resolve("hard"), input))) {
            assertThatThrownBy(() -> OutputFile.of("--out", alias, null, input))
                    .hasMessageContaining("also uses that file");
        }
    }

    @Test
    void twoOutputsMayNotBeTheSameNewFile() {
        assertThatThrownBy(() -> OutputFile.of("--out", directory.resolve("new"), directory.resolve("./new")))
                .hasMessageContaining("also uses that file");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkToAFileYetToBeWrittenIsThatFile() throws IOException {
        Path link = Files.createSymbolicLink(directory.resolve("link"), Path.of("new"));
        assertThatThrownBy(() -> OutputFile.of("--out", link, directory.resolve("new")))
                .hasMessageContaining("also uses that file");
        Path loop = Files.createSymbolicLink(directory.resolve("loop"), Path.of("loop"));
        assertThatThrownBy(() -> OutputFile.of("--out", loop)).hasMessageContaining("symbolic links");
    }

    @Test
    void anImpossiblePlaceIsRefusedBeforeAnyWork() {
        assertThatThrownBy(() -> OutputFile.of("--out", directory)).hasMessageContaining("it is a directory");
        assertThatThrownBy(() -> OutputFile.of("--out", directory.resolve("absent/file")))
                .hasMessageContaining("does not exist");
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNoOther() throws IOException {
        Path file = Files.writeString(directory.resolve("file"), "old");
        assertThatThrownBy(() -> OutputFile.of("--out", file).write(out -> {
                    out.append("half").flush();
                    throw new IOException("disk full");
                }))
                .hasMessage("cannot write --out " + file + ": disk full");
        assertThat(file).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("file");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void replacingAFileKeepsLinksToItAndItsPermissions() throws IOException {
        Path file = Files.writeString(directory.resolve("file"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(directory.resolve("link"), file);
        OutputFile.of("--out", link).write(out -> out.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }
}
