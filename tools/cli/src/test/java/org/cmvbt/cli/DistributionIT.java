package org.cmvbt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.assertj.core.api.Assertions;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the archive in a path with a space, and runs it through a link, with only a runtime's modules and no fonts. */
@DisabledOnOs(OS.WINDOWS)
@EnabledIfSystemProperty(named = "cmvbt.distribution", matches = ".+", disabledReason = "-Dnodist builds no archive")
@Timeout(300)
class DistributionIT {
    private static final String NAME = System.getProperty("cmvbt.distribution");
    private static final String RUNTIME =
            "--limit-modules=java.se,jdk.httpserver,jdk.management,jdk.unsupported -XX:TieredStopAtLevel=1";
    private static final Pattern LICENCE_ROW = Pattern.compile("(?m)^\\| `(.*)` \\|.*?]\\((.*?)\\)");

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        Path place = Files.createDirectory(folder.resolve("my tools"));
        Process tar = new ProcessBuilder("tar", "-xzf", "target/" + NAME + ".tar.gz", "-C", place.toString()).start();
        assertThat(tar.waitFor()).isZero();
        home = place.resolve(NAME);
        Files.writeString(folder.resolve("no-fonts.conf"), "<fontconfig/>");
        Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/cmvbt"));
    }

    @Test
    void holdsTheLicenceAReadmeAndExactlyTheJarsThatItNames() throws IOException {
        assertThat(home.resolve("LICENSE")).hasSameBinaryContentAs(Path.of("../../LICENSE"));
        assertThat(home.resolve("README.md")).isNotEmptyFile();
        try (JarFile jar = new JarFile(home.resolve("cmvbt.jar").toFile())) {
            String classPath = jar.getManifest().getMainAttributes().getValue("Class-Path");
            assertThat(home.resolve("lib").toFile().list())
                    .containsExactlyInAnyOrder((classPath.replace("lib/", "") + " solver").split(" "));
        }
    }

    @Test
    void hasTheLicenceOfEachJarAndOfNoOther() throws IOException {
        assertThat(licensed()).containsExactlyInAnyOrderElementsOf(othersAmong(jars("lib", "lib/solver")));
    }

    @Test
    void aJarWithoutALicenceWouldBeNoticed() throws Exception {
        assertThat(othersAmong(List.of(strangeJar()))).containsExactly("assertj-core");
        assertThat(licensed()).doesNotContain("assertj-core");
    }

    /** The solver is loaded by name, which its own test shows. */
    @Test
    void holdsNoJarThatNothingCanLoad() throws Exception {
        List<Path> jars = jars(".", "lib");
        Path canary = strangeJar();
        jars.add(canary);
        assertThat(Jars.unreachable(jars)).containsExactly(canary);
    }

    @Test
    void itsPagesHaveNoDeadLink() throws IOException {
        assertThat(Links.dead(home, "")).isEmpty();
    }

    @Test
    void aLinkedSourceThatIsLeftOutWouldBeNoticed() throws IOException {
        Path copy = folder.resolve("copy");
        FileUtils.copyDirectory(
                home.toFile(), copy.toFile(), file -> !file.getName().matches("lib|source"));
        assertThat(Links.dead(copy, "")).isNotEmpty().allMatch(link -> link.contains("source/"));
    }

    @Test
    void namesTheVersionThatItIs() throws Exception {
        assertThat(cmvbt("--version").out().strip()).isEqualTo(NAME.replaceFirst("-", " "));
    }

    @Test
    void runWritesAHistoryThatCheckAccepts() throws Exception {
        JsonNode run = json("run", home.resolve("docs/workloads/stock.csv"), "--history", "run.jsonl");
        assertThat(run.get("liveKeys").asInt()).isEqualTo(7);
        assertThat(json("check", "run.jsonl").get("verdict").asText()).isEqualTo("holds");
    }

    @Test
    void fuzzes() throws Exception {
        assertThat(json("fuzz", "--operations", 1000).get("operations").asInt()).isEqualTo(1000);
    }

    @Test
    void checksAModel() throws Exception {
        assertThat(json("spec", "no-dead-counter").at("/models/0/verdict").asText())
                .isEqualTo("violated");
    }

    @Test
    void provesWithTheSolverThatItHolds() throws Exception {
        assertThat(json("spec", "--prove", "latch").at("/proofs/0/verdict").asText())
                .isEqualTo("proved");
    }

    @Test
    void runsAnExperiment() throws Exception {
        JsonNode bench = json("bench", "head-to-head", "--quick", "--rounds", 1, "--cells", "100,long,loaded,get");
        assertThat(bench.get("targets")).hasSize(3);
        assertThat(folder.resolve("bench-results/report.html")).isNotEmptyFile();
    }

    @Test
    void servesTheExplorerFromTheLaunchersOwnProcess() throws Exception {
        Process explorer = launcher("explore", "--port", 0).start();
        try (InputStream page =
                URI.create(explorer.inputReader(UTF_8).readLine()).toURL().openStream()) {
            assertThat(new String(page.readAllBytes(), UTF_8)).contains("<html");
            assertThat(explorer.descendants()).isEmpty();
        } finally {
            explorer.destroyForcibly().waitFor();
        }
    }

    @Test
    void faultsSaysThatItNeedsACheckout() throws Exception {
        Invocation faults = cmvbt("faults");
        assertThat(faults.status()).isEqualTo(Verdict.UNDECIDED.exitStatus);
        assertThat(faults.err()).contains("needs a checkout");
    }

    @Test
    void examplesNameTheCommandAsItIsTypedHere() throws Exception {
        assertThat(cmvbt("run", "--help").out()).contains("  cmvbt run ").doesNotContain("./cmvbt");
    }

    private static List<Path> jars(String... places) throws IOException {
        List<Path> jars = new ArrayList<>();
        for (String place : places) {
            try (DirectoryStream<Path> found = Files.newDirectoryStream(home.resolve(place), "*.jar")) {
                found.forEach(jars::add);
            }
        }
        return jars;
    }

    private static Path strangeJar() throws URISyntaxException {
        return Path.of(Assertions.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    }

    /** The names of other projects' jars, without their versions. */
    private static List<String> othersAmong(List<Path> jars) {
        return jars.stream()
                .map(jar -> jar.getFileName().toString().replaceFirst("(-\\d.*)?\\.jar$", ""))
                .filter(name -> !name.startsWith("cmvbt"))
                .toList();
    }

    /** The jars in the table of licences. Each row must link to a text that the archive holds. */
    private static List<String> licensed() throws IOException {
        Path table = home.resolve("licenses/README.md");
        List<String> names = new ArrayList<>();
        for (MatchResult row :
                LICENCE_ROW.matcher(Files.readString(table)).results().toList()) {
            assertThat(table.resolveSibling(row.group(2))).content().containsIgnoringCase("warrant");
            names.addAll(List.of(row.group(1).split("`, `")));
        }
        return names;
    }

    private static JsonNode json(Object... words) throws Exception {
        List<Object> withJson = new ArrayList<>(List.of(words));
        withJson.add("--json");
        Invocation done = cmvbt(withJson.toArray());
        assertThat(done.status()).as(done.err()).isEqualTo(Verdict.HOLDS.exitStatus);
        return done.json();
    }

    private static Invocation cmvbt(Object... words) throws Exception {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process process = launcher(words)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            return new Invocation(process.waitFor(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroy();
        }
    }

    private static ProcessBuilder launcher(Object... words) {
        ProcessBuilder builder = new ProcessBuilder("./link").directory(folder.toFile());
        builder.command().addAll(List.of(Invocation.arguments(words)));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        // Unlike JAVA_OPTS, this also reaches the JVMs that a command starts. The home has Java's cache of fonts.
        builder.environment().put("JDK_JAVA_OPTIONS", RUNTIME + " '-Duser.home=" + folder + "'");
        builder.environment()
                .put("FONTCONFIG_FILE", folder.resolve("no-fonts.conf").toString());
        return builder;
    }
}
