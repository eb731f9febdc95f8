package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What becomes of stores that do their worst to the JVM in which they are fuzzed. */
class FuzzForkIT {
    private static final String STORES = """
            import java.util.*;
            import org.cmvbt.kit.*;

            public class Stores {
                public static class Right implements Store {
                    final TreeMap<byte[], byte[]> rows = new TreeMap<>(Arrays::compareUnsigned);
                    int puts;
                    void third() throws Exception {}
                    public synchronized void put(byte[] key, byte[] value) throws Exception {
                        if (++puts == 3) third();
                        rows.put(key, value);
                    }
                    public synchronized void delete(byte[] key) { rows.remove(key); }
                    public synchronized View snapshot() {
                        NavigableMap<byte[], byte[]> copy = new TreeMap<>(rows);
                        return new View() {
                            public byte[] get(byte[] key) { return copy.get(key); }
                            public Iterator<Map.Entry<byte[], byte[]>> scan(byte[] from, byte[] to) {
                                var tail = from == null ? copy : copy.tailMap(from, true);
                                return (to == null ? tail : tail.headMap(to)).entrySet().iterator();
                            }
                        };
                    }
                }
                public static class Exits extends Right { void third() { System.exit(0); } }
                public static class Halts extends Right { void third() { Runtime.getRuntime().halt(0); } }
                public static class ExitsOnManyThreads extends Right {
                    void third() { if (Thread.currentThread().getName().startsWith("thread")) System.exit(0); }
                }
                public static class Crashes extends Right {
                    void third() throws Exception {
                        var field = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
                        field.setAccessible(true);
                        field.getType().getMethod("putAddress", long.class, long.class).invoke(field.get(null), 0L, 0L);
                    }
                }
                public static class Hangs extends Right {
                    void third() throws Exception {
                        System.out.println("process " + ProcessHandle.current().pid());
                        Thread.sleep(Long.MAX_VALUE);
                    }
                }
                public static class UsesH2 extends Right { void third() { System.out.println(new org.h2.Driver()); } }
            }
            """;

    private static final String THEIR_H2 = """
            package org.h2;
            public class Driver { public String toString() { return "their H2"; } }
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void compile() throws IOException {
        compile("stores", "Stores.java", STORES);
        compile("h2", "Driver.java", THEIR_H2);
    }

    private static void compile(String to, String name, String source) throws IOException {
        Path file = Files.writeString(Files.createDirectory(folder.resolve(to)).resolve(name), source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-d",
                                file.getParent().toString(),
                                file.toString()))
                .isZero();
    }

    @Test
    void aRightStoreHoldsOnOneThreadAndOnMany() throws IOException {
        Invocation run = fuzz("Right", "--threads", 3);
        assertThat(run.status()).as(run.out() + run.err()).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(run.json().get("concurrentOperations").asLong()).isGreaterThanOrEqualTo(1_000);
    }

    @ParameterizedTest
    @CsvSource({
        "Exits, exit, store.put(",
        "Halts, exit, store.put(",
        "Crashes, crash, store.put(",
        "ExitsOnManyThreads, exit, : put(",
        "Hangs, hang, store.put("
    })
    void theEndOfTheJvmOrOfACallIsAFindingWithItsLastSteps(String store, String finding, String call)
            throws IOException {
        Invocation run = fuzz(store, "--threads", 2, "--timeout", finding.equals("hang") ? 1 : 60);
        assertThat(run.status()).as(run.out() + run.err()).isEqualTo(Verdict.VIOLATED.exitStatus);
        JsonNode json = run.json();
        assertThat(json.get("finding").asText()).isEqualTo(finding);
        assertThat(json.get("counterexample").findValuesAsText("call")).anyMatch(step -> step.contains(call));
        assertThat(json.get("files")).hasSize(finding.equals("exit") ? 0 : 1);
    }

    @Test
    void theUsersLibraryWinsOverTheCommandsWhoseUseIsNeverSilent() {
        String both = folder.resolve("stores") + File.pathSeparator + folder.resolve("h2");
        assertThat(Invocation.of("fuzz", "--class", "Stores.UsesH2", "--classpath", both, "--operations", 1_000)
                        .err())
                .contains("their H2")
                .doesNotContain("warning");
        assertThat(fuzz("UsesH2").err()).contains("warning: org.h2.").doesNotContain("their H2");
    }

    @Test
    void killingTheCommandEndsTheStoresJvmToo() throws Exception {
        Process command = new ProcessBuilder(Invocation.arguments(
                        ChildJvm.JAVA,
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "fuzz",
                        "--class",
                        "Stores.Hangs",
                        "--classpath",
                        folder.resolve("stores"),
                        "--timeout",
                        600,
                        "--seconds",
                        600))
                .start();
        try {
            String line = command.errorReader()
                    .lines()
                    .filter(text -> text.startsWith("process "))
                    .findFirst()
                    .orElseThrow();
            ProcessHandle store =
                    ProcessHandle.of(Long.parseLong(line.split(" ", -1)[1])).orElseThrow();
            command.destroyForcibly();
            // Where nothing reaps orphans, one that has ended stays listed, but without its command.
            for (int tries = 0; tries < 600 && store.info().command().isPresent(); tries++) {
                TimeUnit.MILLISECONDS.sleep(100);
            }
            assertThat(store.info().command()).isEmpty();
        } finally {
            command.destroyForcibly();
        }
    }

    private static Invocation fuzz(String store, Object... options) {
        Stream<Object> usual = Stream.of(
                "fuzz",
                "--class",
                "Stores." + store,
                "--classpath",
                folder.resolve("stores"),
                "--operations",
                1_000,
                "--seed",
                1,
                "--json",
                "--out",
                folder);
        return Invocation.of(Stream.concat(usual, Stream.of(options)).toArray());
    }
}
