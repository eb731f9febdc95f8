package org.cmvbt.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmvbt.Snapshot;
import org.cmvbt.model.SequentialMvbt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Has japicmp compare the three published jars with the classes kept from each release. The test is in this module
 * because it sees all three.
 */
class ReleasedApiIT {
    private static final Path KEPT = Path.of("src/test/released");
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    private record Comparison(int status, String output) {}

    static List<Path> releases() throws IOException {
        try (Stream<Path> jars = Files.list(KEPT)) {
            return jars.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void whatWasWrittenForAReleaseStillCompilesAndLinks(Path release) throws Exception {
        Comparison comparison =
                compare(release, List.of(jarOf(Snapshot.class), jarOf(SequentialMvbt.class), jarOf(Store.class)));
        assertThat(comparison.status()).as(comparison.output()).isZero();
    }

    @Test
    void aLostConstantAndANewDutyForImplementersAreNoticed() throws Exception {
        Path changed = Files.copy(jarOf(Snapshot.class), folder.resolve("changed.jar"));
        Path retention = Files.writeString(
                folder.resolve("Retention.java"), "package org.cmvbt; public enum Retention { OPEN_SNAPSHOTS }");
        Path snapshot = Files.writeString(
                folder.resolve("Snapshot.java"),
                Files.readString(Path.of("../impl/src/main/java/org/cmvbt/Snapshot.java"))
                        .replace("long version();", "long version(); long age();"));
        run("javac", "-proc:none", "-cp", CLASS_PATH, "-d", folder, retention, snapshot);
        run("jar", "--update", "--file", changed, "-C", folder, "org");

        Comparison comparison =
                compare(releases().get(0), List.of(changed, jarOf(SequentialMvbt.class), jarOf(Store.class)));
        assertThat(comparison.status()).isNotZero();
        assertThat(comparison.output())
                .contains("Retention.ALL_VERSIONS:FIELD_REMOVED", "Snapshot.age():METHOD_ADDED_TO_INTERFACE");
    }

    private Comparison compare(Path release, List<Path> jars) throws IOException, InterruptedException {
        Path log = folder.resolve("japicmp.log");
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of("-cp", CLASS_PATH, "japicmp.JApiCmp"));
        command.addAll(List.of("--old", release.toString()));
        command.addAll(List.of("--new", jars.stream().map(Path::toString).collect(Collectors.joining(";"))));
        command.addAll(List.of("--exclude", "*.internal"));
        // Not --only-incompatible, which drops what breaks sources alone before it looks for errors.
        command.addAll(
                List.of("--only-modified", "--error-on-binary-incompatibility", "--error-on-source-incompatibility"));
        Process japicmp = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        return new Comparison(japicmp.waitFor(), Files.readString(log));
    }

    private static void run(String tool, Object... words) {
        String[] arguments = Stream.of(words).map(Object::toString).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    private static Path jarOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
