package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExploreCommandTest {
    private static final Path SAMPLES = Path.of("../../docs/lessons");

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private int explore(Object... words) {
        String[] arguments = Stream.concat(
                        Stream.of("explore"), Stream.of(words).map(String::valueOf))
                .toArray(String[]::new);
        return Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    }

    @Test
    void itServesThePageAtTheUrlThatItPrints() throws Exception {
        Thread serving = new Thread(() -> explore("--port", 0, "--lessons", SAMPLES));
        serving.start();
        try {
            while (serving.isAlive() && !out.toString().endsWith("\n")) {
                serving.join(10);
            }
            try (InputStream page = URI.create(out.toString().strip()).toURL().openStream()) {
                assertThat(new String(page.readAllBytes(), StandardCharsets.UTF_8))
                        .contains("<title>cMVBT explorer");
            }
            try (InputStream content = URI.create(out.toString().strip() + "cmvbt-explorer/content.js")
                    .toURL()
                    .openStream()) {
                assertThat(content).asString(StandardCharsets.UTF_8).contains("own-week1");
            }
        } finally {
            serving.interrupt();
            serving.join();
        }
    }

    @Test
    void aPortThatIsTakenOrImpossibleIsBadInput() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            assertThat(explore("--port", taken.getLocalPort())).isEqualTo(Verdict.BAD_INPUT);
            assertThat(err.toString()).contains("cannot listen on port " + taken.getLocalPort());
        }
        assertThat(explore("--port", 65_536)).isEqualTo(Verdict.BAD_INPUT);
    }

    @Test
    void anExportCanBeRepeated() {
        Path site = folder.resolve("course/mvcc");
        assertThat(explore("--export", site)).isZero();
        assertThat(explore("--export", site)).isZero();
        assertThat(out.toString()).contains(site.resolve("index.html").toUri().toString());
        assertThat(site.resolve("cmvbt-explorer/content.js")).content().contains("\"live\":false");
    }

    @Test
    void aLecturersLessonsAreExportedWithTheOthers() {
        assertThat(explore("--lessons", SAMPLES, "--export", folder)).isZero();
        assertThat(folder.resolve("cmvbt-explorer/content.js")).content().contains("own-week1", "Why keep versions?");
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void aMistakeInALessonIsBadInputAndNothingIsExported() throws IOException {
        Path site = folder.resolve("site");
        assertThat(explore("--lessons", folder, "--export", site)).isEqualTo(Verdict.BAD_INPUT);
        Path lesson = Files.writeString(folder.resolve("a.yaml"), "title: A\nakts: []\n");
        assertThat(explore("--lessons", lesson, "--export", site)).isEqualTo(Verdict.BAD_INPUT);
        assertThat(explore("--lessons", folder, "--export", site)).isEqualTo(Verdict.BAD_INPUT);
        assertThat(err.toString()).contains("it has no lesson", "takes a directory", lesson + ": line 2: 'akts'");
        assertThat(site).doesNotExist();
    }

    @Test
    void anEmptyNameIsNoDirectory() {
        assertThat(explore("--export", "")).isEqualTo(Verdict.BAD_INPUT);
        assertThat(explore("--lessons", "", "--export", folder)).isEqualTo(Verdict.BAD_INPUT);

        assertThat(err.toString()).contains("--export needs the name", "--lessons needs the name");
    }

    @Test
    void anExportNeverReplacesAnotherPage() throws IOException {
        Path index = Files.writeString(folder.resolve("index.html"), "my course");
        assertThat(explore("--export", folder)).isEqualTo(Verdict.BAD_INPUT);
        assertThat(explore("--export", index)).isEqualTo(Verdict.BAD_INPUT);
        assertThat(err.toString()).contains("is not the explorer's", "is not a directory");
        assertThat(index).hasContent("my course");
        assertThat(folder.resolve("cmvbt-explorer")).doesNotExist();
    }
}
