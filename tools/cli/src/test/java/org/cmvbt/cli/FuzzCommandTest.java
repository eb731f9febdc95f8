package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FuzzCommandTest {
    @TempDir
    static Path folder;

    private static String classes;

    private record Result(int status, String out, String err) {
        JsonNode json() throws IOException {
            return new JsonMapper().readTree(out);
        }
    }

    @BeforeAll
    static void compileTheExampleMaps() throws IOException {
        classes = Files.createDirectory(folder.resolve("it's here")).toString();
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes));
        try (Stream<Path> sources = Files.list(Path.of("../../model/example/src/main/java/com/example"))) {
            sources.forEach(source -> arguments.add(source.toString()));
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
    }

    @Test
    void theTreeAgreesWithTheOracle() throws IOException {
        Result result = fuzz("--operations", "300000", "--json");
        assertThat(result.status()).as(result.out()).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(result.json().get("verdict").asText()).isEqualTo("holds");
        assertThat(result.json().get("operations").asLong()).isEqualTo(300_000);
        assertThat(result.err()).contains("seed " + result.json().get("seed").asLong());
    }

    @Test
    void aWrongMapGivesItsStepsAsJson() throws IOException {
        Result result = fuzz("--class", "com.example.LiveIteratorMap", "--classpath", classes, "--seed", "1", "--json");
        assertThat(result.status()).isEqualTo(Verdict.VIOLATED.exitStatus);
        assertThat(result.json().get("verdict").asText()).isEqualTo("violated");
        assertThat(result.json().get("finding").asText()).isEqualTo("wrong-answer");
        assertThat(result.json().get("counterexample").findValuesAsText("call"))
                .hasSize(3)
                .contains("map.put(1L, 1L)");
    }

    @Test
    void theReportQuotesTheCommandThatFindsItAgain() {
        assertThat(fuzz("--class", "com.example.LiveIteratorMap", "--classpath", classes, "--seed", "-3")
                        .out())
                .contains(
                        "./cmvbt fuzz --seed -3 --operations ", "/it'\\''s here'", "new com.example.LiveIteratorMap()");
    }

    @Test
    void theTreeKeepsItsGuaranteesOnManyThreads() throws IOException {
        Result result = fuzz("--operations", "5000", "--threads", "3", "--json");
        assertThat(result.status()).as(result.out()).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(result.json().get("concurrentOperations").asLong()).isGreaterThanOrEqualTo(5_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --seconds 0                              | --seconds must be at least 1
            --operations -1                          | --operations must be at least 1
            --timeout 0                              | --timeout must be at least 1
            --threads 0                              | --threads must be from 1 to 64
            --threads 65                             | --threads must be from 1 to 64
            --out pom.xml                            | is not a folder
            --classpath .                            | --classpath needs --class
            --crash                                  | --crash needs
            --jdbc jdbc:h2:mem:a                     | --jdbc needs --classpath
            --jdbc db --classpath .                  | starts with jdbc:
            --jdbc jdbc:a:mem: --classpath . --crash | keeps its data in files
            --command true --class a.B               | only one of
            --command true --user me                 | need --jdbc
            --class a.B --isolation strict           | --isolation must be one of
            --replay missing.json                    | --replay: missing.json: no such file
            --known pom.xml                          | pom.xml, line 1: this is no failure.json
            --class no.Such                          | cannot find the class no.Such
            --class a.B --classpath missing.jar      | --classpath: missing.jar
            --class java.lang.String                 | does not implement
            --class org.cmvbt.MultiversionMap        | not abstract
            --class org.cmvbt.model.SequentialMvbt   | no public constructor without arguments
            """)
    void badInputIsRefusedWithItsCause(String arguments, String cause) {
        Result result = fuzz(arguments.split(" "));
        assertThat(result.status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(result.err()).contains(cause).doesNotContain("\tat ");
        assertThat(result.out()).isEmpty();
    }

    private static Result fuzz(String... options) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments =
                Stream.concat(Stream.of("fuzz"), Stream.of(options)).toArray(String[]::new);
        int status = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Result(status, out.toString(), err.toString());
    }
}
