package org.cmvbt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher through a link, in a small checkout whose path has a space, with stand-ins for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    @TempDir
    Path folder;

    private Path home;

    @BeforeEach
    void layOutACheckout() throws IOException {
        home = folder.toRealPath().resolve("my checkout");
        write(home.resolve("cmvbt"), Files.readString(Path.of("../../cmvbt")));
        for (String file : List.of("pom.xml", "tools/cli/pom.xml", "tla/pom.xml", "tools/cli/src/main/A.java")) {
            write(home.resolve(file), "");
        }
        write(folder.resolve("jdk/bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        write(folder.resolve("bin/mvn"), """
                #!/bin/sh
                echo noise; echo "$MAVEN_OPTS $*" >>builds; sleep 0.3
                case "$*" in *@solver) test ! -e offline && mkdir -p tla/target/solver; exit ;; esac
                test ! -e tools/cli/src/main/Broken.java && mkdir -p tools/cli/target/lib && touch tools/cli/target/cmvbt.jar
                """);
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/cmvbt"));
    }

    @Test
    void passesOptionsAndArgumentsAndKeepsTheBuildOffStandardOutput() throws Exception {
        assertThat(output(start(), 0))
                .startsWith("-Xmx1g", "-Dglob=*", "-Dcmvbt.home=" + home)
                .endsWith("-jar", home + "/tools/cli/target/cmvbt.jar", "run", "two words");
    }

    @Test
    void buildsOnceForTwoStartsAndAgainOnlyAfterAChange() throws Exception {
        for (Process launcher : List.of(start(), start())) {
            output(launcher, 0);
        }
        write(home.resolve("tools/cli/src/test/ATest.java"), "");
        output(start(), 0);
        assertThat(Files.readAllLines(home.resolve("builds"))).hasSize(1);

        Files.delete(home.resolve("tools/cli/src/main/A.java"));
        output(start(), 0);
        assertThat(Files.readAllLines(home.resolve("builds"))).hasSize(2);
    }

    @Test
    void buildsWithoutTheArchiveAndWithoutColourResets() throws Exception {
        output(start(), 0);
        assertThat(home.resolve("builds")).content().contains("-Dnodist", "-Djansi.noreset=true");
    }

    @Test
    void buildLeavesNoJarOfAnEarlierVersion() throws Exception {
        Path old = home.resolve("lincheck-tests/target/lib/cmvbt-model-0.1.0.jar");
        write(old, "");
        output(start(), 0);
        assertThat(old).doesNotExist();
    }

    @Test
    void failedBuildNeverRunsTheOldJar() throws Exception {
        output(start(), 0);
        write(home.resolve("tools/cli/src/main/Broken.java"), "");
        assertThat(output(start(), Verdict.UNDECIDED.exitStatus)).isEmpty();
        assertThat(output(start(), Verdict.UNDECIDED.exitStatus)).isEmpty();
    }

    @Test
    void lockOfAKilledBuildIsTakenOver() throws Exception {
        Process gone = new ProcessBuilder("true").start();
        gone.waitFor();
        Path lock = Files.createDirectory(home.resolve("target")).resolve("launcher.lock");
        Files.createSymbolicLink(lock, Path.of(Long.toString(gone.pid())));
        assertThat(output(start(), 0)).contains("run");
    }

    @Test
    void fetchesTheSolverOnceAndOnlyForAProof() throws Exception {
        output(start(), 0);
        output(start("spec"), 0);
        output(start("spec", "--prove", "--help"), 0);
        assertThat(home.resolve("builds")).content().doesNotContain("solver");

        output(start("spec", "latch", "--prove"), 0);
        output(start("spec", "--prove"), 0);
        assertThat(home.resolve("builds")).content().containsOnlyOnce("dependency:copy@solver");
    }

    @Test
    void solverThatCannotBeFetchedIsNoVerdict() throws Exception {
        write(home.resolve("offline"), "");
        assertThat(output(start("spec", "--prove"), Verdict.UNDECIDED.exitStatus))
                .isEmpty();
    }

    private Process start() throws IOException {
        return start("run", "two words");
    }

    private Process start(String command, String... words) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("./link", command)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.command().addAll(List.of(words));
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g -Dglob=*");
        return builder.start();
    }

    private static List<String> output(Process launcher, int expectedStatus) throws Exception {
        String out = new String(launcher.getInputStream().readAllBytes(), UTF_8);
        assertThat(launcher.waitFor()).isEqualTo(expectedStatus);
        return out.lines().toList();
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.setPosixFilePermissions(Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
    }
}
