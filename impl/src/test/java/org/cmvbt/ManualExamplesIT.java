package org.cmvbt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's examples against the library's module. A comment after a println says what it must print. */
class ManualExamplesIT {
    private static final Pattern EXAMPLE = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
    private static final Pattern PROMISED = Pattern.compile("println.*; // (.*)");

    @ParameterizedTest
    @ValueSource(strings = {"../README.md", "../docs/library.md", "../docs/transactions.md"})
    void examplesPrintWhatTheySay(Path page, @TempDir Path folder) throws Exception {
        String code = String.join("", groups(EXAMPLE, Files.readString(page)));
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                "import org.cmvbt.*; class Example { public static void main(String[] args) {\n" + code + "}}");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Process run = new ProcessBuilder(
                        java, "--module-path", "target/classes", "--add-modules", "org.cmvbt", source.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();

        assertThat(new String(run.getInputStream().readAllBytes(), UTF_8).lines())
                .isNotEmpty()
                .containsExactlyElementsOf(groups(PROMISED, code));
        assertThat(run.waitFor()).isZero();
    }

    private static List<String> groups(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }
}
