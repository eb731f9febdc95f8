package org.cmvbt.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.MultiversionMap;
import org.cmvbt.cli.Invocation;
import org.cmvbt.internal.Tree;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class RunCommandTest {
    private static final Path FIRST = Path.of("../../docs/workloads/first.txt");
    private static final Path STOCK = Path.of("../../docs/workloads/stock.csv");
    private static final Duration PATIENT = Duration.ofMinutes(2);

    @TempDir
    Path folder;

    @Test
    void reportFitsOneScreen() {
        Invocation run = Invocation.of("run", FIRST, "--capacity", 5);
        assertThat(run.status()).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(run.out()).startsWith("holds").contains("10 applied writes and 3 rejected", "5 live keys");
        assertThat(run.out().lines()).hasSizeLessThan(24).allMatch(line -> line.length() <= 80);
        assertThat(run.err()).contains("Running 13 writes");
    }

    @Test
    void dumpIsInKeyOrderAndHistoryPassesCheck() throws IOException {
        Path dump = folder.resolve("dump");
        Path history = folder.resolve("history");
        JsonNode report = Invocation.of("run", STOCK, "--dump", dump, "--history", history, "--json")
                .json();
        assertThat(report.toString())
                .startsWith(
                        "{\"verdict\":\"holds\",\"applied\":10,\"rejected\":1,\"liveKeys\":7,\"snapshotsChecked\":");
        assertThat(Files.readAllLines(dump))
                .hasSize(7)
                .startsWith("{\"key\":\"007\",\"value\":1}", "{\"key\":\"7\",\"value\":2}")
                .endsWith("{\"key\":\"rye bread\",\"value\":\"on order\"}");
        assertThat(Invocation.of("check", history).status()).isEqualTo(Verdict.HOLDS.exitStatus);
    }

    @Test
    void generatedWorkloadCausesEveryReorganization() throws IOException {
        JsonNode report = Invocation.of("run", "--operations", 5_000, "--capacity", 10, "--seed", 1, "--json")
                .json();
        assertThat(report.get("verdict").asText()).isEqualTo("holds");
        assertThat(report.get("applied").asInt() + report.get("rejected").asInt())
                .isEqualTo(5_000);
        assertThat(report.get("reorganizations").properties())
                .hasSize(6)
                .allMatch(kind -> kind.getValue().asLong() > 0);
    }

    @ParameterizedTest
    @CsvSource({
        "--writers 0, --writers must be from 1",
        "--capacity 4, --capacity must be from 5",
        "--skew NaN, --skew must be from 0",
        "--retention some, --retention",
        "--operations 999999999, too large for the heap",
        "absent.txt, absent.txt: no such file",
        "pom.xml, pom.xml: line 1: unknown operation",
        "pom.xml --updates 5, cannot go with a file",
        "pom.xml --dump pom.xml, also uses that file",
        "--dump same --history same, also uses that file"
    })
    void mistakeIsExplainedWithoutAStackTrace(String arguments, String message) {
        Invocation run = Invocation.of((Object[]) ("run " + arguments).split(" ", -1));
        assertThat(run.status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void millionOperationsFitInOneGigabyteAndTenMillionInFour() {
        new RunHeap(new RunOptions(), 1L << 30).admit(1_010_000, 0);
        new RunHeap(new RunOptions(), 4L << 30).admit(10_100_000, 0);
        assertThatThrownBy(() -> new RunHeap(new RunOptions(), 1L << 30).admit(10_100_000, 0))
                .hasMessageContaining("JAVA_OPTS=-Xmx4g");
    }

    @Test
    void violationShowsItsOperationsAndHowToRunAgainAndSparesTheDump() throws IOException {
        Path workload = Files.writeString(folder.resolve("it's mine"), "put 1 a");
        Path dump = Files.writeString(folder.resolve("dump"), "earlier");
        Path history = folder.resolve("history");
        Invocation run = withGet(() -> "x", PATIENT, workload, "--seed", 7, "--dump", dump, "--history", history);
        assertThat(run.status()).isEqualTo(Verdict.VIOLATED.exitStatus);
        assertThat(run.out())
                .startsWith("violated: read")
                .contains("get(1) -> found \"x\"", "it'\\''s mine' --writers 4", "--seed 7");
        assertThat(dump).hasContent("earlier");
        assertThat(Invocation.of("check", history).out()).startsWith("violated: read");
    }

    @Test
    void exceptionFromTheTreeIsAViolation() throws IOException {
        Invocation run = withGet(() -> 1 / Integer.parseInt("0"), PATIENT, FIRST, "--json");
        assertThat(run.status()).isEqualTo(Verdict.VIOLATED.exitStatus);
        assertThat(run.json().get("explanation").asText()).contains("failed in get at key", "ArithmeticException");
    }

    @Test
    void hangIsNoVerdict() {
        Invocation run = withGet(
                () -> {
                    new CountDownLatch(1).await();
                    return null;
                },
                Duration.ofMillis(300),
                FIRST);
        assertThat(run.status()).isEqualTo(Verdict.UNDECIDED.exitStatus);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void brokenInvariantIsAViolationThoughEveryResultIsRight() throws IOException {
        Path workload = Files.writeString(folder.resolve("big keys"), "put 18446744073709551616");
        RunCommand.Access spoiler = new RunCommand.Access() {
            @Override
            @SuppressWarnings("unchecked") // The workload's keys are BigIntegers, and its values any objects.
            public <K, V> MultiversionMap<K, V> to(Tree<K, V> tree) {
                AtomicBoolean reversed = new AtomicBoolean();
                for (int key = 0; key < 50; key++) {
                    tree.put((K) reversible(key, reversed), (V) "value");
                }
                reversed.set(true);
                // The workload goes to a sound tree, so only the structure of this one is wrong.
                return (MultiversionMap<K, V>) ConcurrentMvbt.builder().<BigInteger, V>build();
            }
        };
        Invocation run = with(spoiler, PATIENT, workload, "--capacity", 5, "--json");
        assertThat(run.status()).as(run.err()).isEqualTo(Verdict.VIOLATED.exitStatus);
        assertThat(run.json().get("rule").asText()).isEqualTo("invariant");
        assertThat(run.json().get("explanation").asText()).contains("tiling: ");
    }

    /** A key whose order can be turned round after it has been stored. */
    @SuppressWarnings("serial")
    private static BigInteger reversible(int key, AtomicBoolean reversed) {
        return new BigInteger(Integer.toString(key)) {
            @Override
            public int compareTo(BigInteger other) {
                return reversed.get() ? Integer.compare(other.intValue(), key) : super.compareTo(other);
            }
        };
    }

    /** Runs on a tree whose {@code get} has been replaced. */
    private static Invocation withGet(Callable<Object> get, Duration patience, Object... words) {
        RunCommand.Access access = new RunCommand.Access() {
            @Override
            @SuppressWarnings("unchecked") // A proxy has no type arguments.
            public <K, V> MultiversionMap<K, V> to(Tree<K, V> tree) {
                InvocationHandler handler = (self, method, arguments) -> {
                    try {
                        return method.getName().equals("get") ? get.call() : method.invoke(tree, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                };
                return (MultiversionMap<K, V>) Proxy.newProxyInstance(
                        Tree.class.getClassLoader(), new Class<?>[] {MultiversionMap.class}, handler);
            }
        };
        return with(access, patience, words);
    }

    private static Invocation with(RunCommand.Access access, Duration patience, Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = new CommandLine(new RunCommand(access, patience))
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .setExecutionExceptionHandler((failure, command, parsed) ->
                        failure instanceof NoVerdictException ? Verdict.UNDECIDED.exitStatus : Verdict.BAD_INPUT)
                .execute(Invocation.arguments(words));
        return new Invocation(status, out.toString(), err.toString());
    }
}
