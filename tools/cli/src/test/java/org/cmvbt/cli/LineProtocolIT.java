package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs that speak the line protocol, well or badly. */
class LineProtocolIT {
    private static final Path EXAMPLE = Path.of("../../stores/adapters/log_store.py");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            no-such-program                                      # 2 # status 127
            echo why >&2; exit 4                                 # 2 # standard error: why
            echo Welcome; cat                                    # 2 # line 1 of its output is not JSON
            read x; echo '{"id":7}'; cat                         # 2 # the id of no open request
            read x; echo '{"id":1,"durable":"yes"}'; cat         # 2 # durable must be true or false
            read x; echo '{"id":1,"isolation":"strict"}'; cat    # 2 # isolation must be read-committed
            read x; echo '{"id":1}'; read x; exit 5              # 1 # the program ended with status 5
            read x; echo '{"id":1}'; cat >/dev/null              # 1 # a hang in 1 step
            """)
    void aProgramThatMisbehavesGetsAClearReport(String program, int status, String words) {
        Invocation run = fuzz(program, "--timeout", words.contains("hang") ? 1 : 60, "--seconds", 600);

        assertThat(run.status()).as(run.out() + run.err()).isEqualTo(status);
        assertThat(run.out() + run.err()).contains(words).doesNotContain("at org.cmvbt", "at java.");
    }

    @Test
    void aProgramThatSaysNothingOfItselfIsTestedButNotCrashed() throws IOException {
        String program = example("return ..version.*", "return {}");

        assertThat(fuzz(program, "--operations", 300, "--threads", 3).out())
                .contains("holds: 300 operations", "break no promise", "0 maintenance calls");
        assertThat(fuzz(program, "--crash").err()).contains("\"durable\":true");
        assertThat(Invocation.of("isolation", "--command", program, "--json")
                        .json()
                        .findValuesAsText("keeps"))
                .containsExactly("serializable");
    }

    @Test
    void theExampleSurvivesCrashes() throws IOException {
        Invocation run = fuzz(example("^", ""), "--crash", "--operations", 200, "--threads", 2);

        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(run.out()).containsPattern("[1-9]\\d* kills. A kill is not a power cut");
    }

    @Test
    void aWriteThatIsAnsweredFromABufferIsShrunkToOneKill() throws IOException {
        Invocation run = fuzz(example("self.log.flush\\(\\)", "pass"), "--crash", "--seconds", 600, "--json");

        assertThat(run.json().get("counterexample").findValuesAsText("call"))
                .hasSizeLessThanOrEqualTo(3)
                .endsWith("restartAndReadAll()")
                .anyMatch(call -> call.contains("store.put(hex(\"61\"), hex(\"01\"))"));
        assertThat(fuzz(example("^", ""), "--replay", folder).err()).contains("add --crash");
    }

    /** Returns the command for the example, with one change. */
    private String example(String pattern, String replacement) throws IOException {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/python3")), "the example needs Python");
        Path file = Files.writeString(
                Files.createTempFile(folder, "store", ".py"),
                Files.readString(EXAMPLE).replaceFirst(pattern, replacement));
        return "/usr/bin/python3 -S " + Words.shellWord(file.toString());
    }

    private Invocation fuzz(String program, Object... options) {
        Stream<Object> usual = Stream.of("fuzz", "--command", program, "--seed", 1, "--out", folder);
        return Invocation.of(Stream.concat(usual, Stream.of(options)).toArray());
    }
}
