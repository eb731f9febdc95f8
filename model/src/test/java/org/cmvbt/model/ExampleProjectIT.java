package org.cmvbt.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Builds a copy of the example project with Maven. Its local repository is a scratch one, which holds this build's jars
 * and links to the user's for all else, so nothing is installed there and nothing is downloaded twice.
 */
class ExampleProjectIT {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final String VERSION = System.getProperty("cmvbt.version");
    private static final Pattern JAVA_EXAMPLE = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
    private static final String BRIEF = "-XX:TieredStopAtLevel=1";
    private static final List<Path> links = new ArrayList<>();

    @TempDir
    static Path scratch;

    private record Build(int status, String output) {}

    @BeforeAll
    static void stage() throws IOException {
        Path users = Path.of(System.getProperty("maven.repository"));
        linkAllBut("org", users, scratch.resolve("repository"));
        linkAllBut("cmvbt", users.resolve("org"), scratch.resolve("repository/org"));
        install("cmvbt-parent", "pom", ROOT.resolve("pom.xml"));
        install("cmvbt", "pom", ROOT.resolve("impl/pom.xml"));
        install("cmvbt", "jar", ROOT.resolve("impl/target/cmvbt-" + VERSION + ".jar"));
        install("cmvbt-shared", "pom", ROOT.resolve("tools/shared/pom.xml"));
        install("cmvbt-shared", "jar", ROOT.resolve("tools/shared/target/cmvbt-shared-" + VERSION + ".jar"));
        install("cmvbt-model", "pom", ROOT.resolve("model/pom.xml"));
        install("cmvbt-model", "jar", ROOT.resolve("model/target/cmvbt-model-" + VERSION + ".jar"));
        Path project = Files.createDirectory(scratch.resolve("project"));
        Files.copy(ROOT.resolve("model/example/pom.xml"), project.resolve("pom.xml"));
        PathUtils.copyDirectory(ROOT.resolve("model/example/src"), project.resolve("src"));
        addTheManualsTest(project);
    }

    /** The manual's test, word for word, on a {@code MyIndex} that is the example's right map under that name. */
    private static void addTheManualsTest(Path project) throws IOException {
        List<String> examples = JAVA_EXAMPLE
                .matcher(Files.readString(ROOT.resolve("docs/fuzzing.md")))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(examples).hasSize(1);
        Files.writeString(
                project.resolve("src/test/java/com/example/MyIndexTest.java"),
                "package com.example;\n" + examples.get(0));
        Path sources = project.resolve("src/main/java/com/example");
        Files.writeString(
                sources.resolve("MyIndex.java"),
                Files.readString(sources.resolve("VersionChainMap.java")).replace("VersionChainMap", "MyIndex"));
    }

    @AfterAll
    static void unlink() throws IOException {
        for (Path link : links) {
            Files.delete(link);
        }
    }

    @Test
    void theRightMapPassesBothChecksInItsOwnTestAndInTheManuals() throws Exception {
        Build build = mvnTest("-Dcmvbt.operations=100000");
        assertThat(build.output()).contains("Tests run: 4, Failures: 0, Errors: 0, Skipped: 0");
        assertThat(build.status()).isZero();
    }

    @Test
    void liveIteratorsThatPoseAsSnapshotsFailBothChecks() throws Exception {
        Build build = mvnTest("-Dtest=LiveIteratorMapTest", "-Dcmvbt.seed=1", "-Dcmvbt.out=" + scratch);
        assertThat(build.output())
                .contains("Tests run: 2, Failures: 2, Errors: 0", "Found a wrong answer in 3 steps", "scan-content")
                .contains("-Dcmvbt.seed=1 ", "class CounterexampleTest", "history.jsonl", "history.html");
        assertThat(build.status()).isOne();
    }

    /** {@code ManualIT} runs the example of kit.md, and {@code ManualExamplesIT} the others and those of the README. */
    @Test
    void noOtherPageHasAJavaExampleThatNoTestRuns() throws IOException {
        List<String> withExamples = new ArrayList<>();
        try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
            for (Path page :
                    files.filter(file -> file.toString().endsWith(".md")).toList()) {
                if (JAVA_EXAMPLE.matcher(Files.readString(page)).find()) {
                    withExamples.add(page.getFileName().toString());
                }
            }
        }
        assertThat(withExamples).containsExactlyInAnyOrder("fuzzing.md", "kit.md", "library.md", "transactions.md");
    }

    private static Build mvnTest(String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "-Dmaven.repo.local=" + scratch.resolve("repository"),
                "-DargLine=" + BRIEF,
                "test"));
        command.addAll(List.of(options));
        Path log = scratch.resolve("build.log");
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().merge("MAVEN_OPTS", BRIEF, (own, brief) -> own + " " + brief);
        Process maven = builder.directory(scratch.resolve("project").toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(maven.waitFor(5, TimeUnit.MINUTES)).as("Maven ends").isTrue();
            return new Build(maven.exitValue(), Files.readString(log));
        } finally {
            maven.descendants().forEach(ProcessHandle::destroy);
            maven.destroy();
        }
    }

    private static void linkAllBut(String name, Path from, Path to) throws IOException {
        Files.createDirectories(to);
        try (Stream<Path> entries = Files.list(from)) {
            for (Path entry : entries.filter(entry -> !entry.endsWith(name)).toList()) {
                links.add(Files.createSymbolicLink(to.resolve(entry.getFileName()), entry));
            }
        }
    }

    private static void install(String artifact, String type, Path file) throws IOException {
        Path folder = Files.createDirectories(scratch.resolve("repository/org/cmvbt/" + artifact + "/" + VERSION));
        Files.copy(file, folder.resolve(artifact + "-" + VERSION + "." + type));
    }
}
