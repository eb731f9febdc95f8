package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each command refuses a file that is not UTF-8, and reads it once it is given the name of the encoding. */
class EncodingOptionTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"windows-1252, café€", "windows-1250, Łódź"})
    void runReadsAWorkload(Charset charset, String word) throws IOException {
        Path file = Files.writeString(folder.resolve("stock.csv"), "op;key;value\r\nput;" + word + ";1\r\n", charset);
        Path dump = folder.resolve("dump");
        assertThat(invoke(charset, file, "run", file, "--dump", dump, "--json")
                        .json()
                        .get("verdict")
                        .asText())
                .isEqualTo("holds");
        assertThat(Files.readString(dump)).contains(word);
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1252, café€, stale-read.jsonl, door",
        "windows-1250, Łódź, stale-read.jsonl, door",
        "windows-1252, café€, write-skew.edn, on",
        "windows-1250, Łódź, write-skew.edn, on"
    })
    void checkReadsEitherKindOfHistory(Charset charset, String word, String sample, String key) throws IOException {
        Path original = Path.of("../../docs/histories", sample);
        Path file = Files.writeString(
                folder.resolve(sample), Files.readString(original).replace(quoted(key), quoted(word)), charset);
        assertThat(invoke(charset, file, "check", file).out())
                .contains(word)
                .isEqualTo(Invocation.of("check", original).out().replace(quoted(key), quoted(word)));
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, café€", "windows-1250, Łódź"})
    void exploreReadsALesson(Charset charset, String word) throws IOException {
        String lesson =
                Files.readString(Path.of("../../docs/lessons/week1.yaml")).replace("milk", word);
        Path file = Files.writeString(folder.resolve("week1.yaml"), lesson, charset);
        invoke(charset, file, "explore", "--lessons", folder, "--export", folder);
        assertThat(Files.readString(folder.resolve("cmvbt-explorer/content.js")))
                .contains(word);
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, café€", "windows-1250, Łódź"})
    void faultsReadsAPatch(Charset charset, String word) throws IOException {
        Path file = Files.writeString(folder.resolve("my.patch"), word + "\n", charset);
        System.setProperty("cmvbt.home", "../..");
        try {
            assertThat(invoke(charset, file, "faults", "--list", file).out()).contains(word);
        } finally {
            System.clearProperty("cmvbt.home");
        }
    }

    @ParameterizedTest
    @CsvSource({"check pom.xml --encoding ansi, Java knows no encoding 'ansi'", "run --encoding UTF-8, so it needs one"
    })
    void aWrongUseIsBadInput(String arguments, String cause) {
        Invocation run = Invocation.of((Object[]) arguments.split(" ", -1));
        assertThat(run.status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(run.err()).contains(cause);
    }

    private static String quoted(String text) {
        return '"' + text + '"';
    }

    private static Invocation invoke(Charset charset, Path file, Object... words) {
        Invocation unnamed = Invocation.of(words);
        assertThat(unnamed.status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(unnamed.err()).contains(file + ": line ", "--encoding windows-1252");
        Invocation named = Invocation.of(Stream.concat(Stream.of(words), Stream.of("--encoding", charset))
                .toArray());
        assertThat(named.err()).doesNotContain("warning");
        return named;
    }
}
