package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
    @Test
    void theManualHasNoDeadLink() throws IOException {
        assertThat(Links.dead(Path.of("../.."), "README.md", "CHANGELOG.md", "docs"))
                .isEmpty();
    }

    @Test
    void eachKindOfDeadLinkIsNoticedAndNoOther(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("outside.md"), "");
        Path root = Files.createDirectory(folder.resolve("root"));
        Files.writeString(root.resolve("a.md"), """
                # The lag of `snapshot()`
                ## Twice
                ## Twice
                ```sh
                # comment [in code](gone.md)
                ```
                [a](#the-lag-of-snapshot) [`b`](a.md#twice-1) [c](https://example.org/gone) `[d](gone.md)`
                [`e`](gone.md) ![f](gone.png) [g](a.md#twice-2) [h](#comment) [i](../outside.md) <img src="gone.svg"> [j]

                [j]: gone.txt
                """);
        assertThat(Links.dead(root, ""))
                .containsExactly(
                        "a.md: gone.md",
                        "a.md: gone.png",
                        "a.md: a.md#twice-2",
                        "a.md: #comment",
                        "a.md: ../outside.md",
                        "a.md: gone.svg",
                        "a.md: gone.txt");
    }
}
