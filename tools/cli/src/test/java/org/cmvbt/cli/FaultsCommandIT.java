package org.cmvbt.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FaultsCommandIT {
    private static final Path HOME = Path.of("../..").toAbsolutePath().normalize();
    private static final String GRAVEYARD = "impl/src/main/java/org/cmvbt/internal/reclamation/Graveyard.java";
    private static final String RIGHT = "        if (oldest == null || oldest.death() > horizon.version()) {";
    private static final String WRONG = "        if (oldest == null) {";

    @TempDir
    Path folder;

    @BeforeEach
    void nameTheCheckout() {
        System.setProperty("cmvbt.home", HOME.toString());
    }

    @AfterEach
    void forgetIt() {
        System.clearProperty("cmvbt.home");
    }

    @Test
    void aKnownFaultIsCaughtInTheCodeAndItsCounterexampleKept() throws IOException {
        Invocation run = Invocation.of("faults", "closed-fences", "--checkers", "fuzz", "--json", "--out", folder);
        assertThat(run.status()).as(run.err()).isEqualTo(Verdict.HOLDS.exitStatus);
        JsonNode fault = run.json().at("/faults/0");
        assertThat(fault.get("name").asText()).isEqualTo("closed-fences");
        assertThat(fault.get("caughtBy")).hasToString("[\"fuzz\"]");
        assertThat(Path.of(fault.at("/checkers/fuzz/log").asText())).content().contains("<-- here");
        assertThat(run.json().at("/control/checkers/fuzz/outcome").asText()).isEqualTo("passed");

        Invocation again = Invocation.of("faults", "closed-fences", "--checkers", "fuzz", "--json", "--out", folder);

        assertThat(again.json().at("/control/checkers/fuzz/detail").asText()).endsWith("in an earlier run");
        assertThat(again.err()).doesNotContain("control:");
    }

    @Test
    void aFaultThatOnlyItsModelShowsHasSurvivedInTheCode() {
        Invocation run = Invocation.of("faults", "closed-fences", "--checkers", "tlc", "--out", folder);
        assertThat(run.status()).as(run.err()).isEqualTo(Verdict.VIOLATED.exitStatus);
        assertThat(run.out()).contains("closed-fences survives in the code", "model-refuted");
    }

    @Test
    void aWrongPatchSavedOnWindowsIsRefutedAndTheCheckoutStaysAsItIs() throws IOException {
        String before = Files.readString(HOME.resolve(GRAVEYARD));
        String saved = "\uFEFF" + diff(GRAVEYARD, RIGHT, WRONG).replace("\n", "\r\n");
        Invocation run = fuzz(Files.writeString(folder.resolve("my variant.patch"), saved, UTF_16LE));
        assertThat(run.status()).as(run.err()).isEqualTo(Verdict.VIOLATED.exitStatus);
        assertThat(run.out()).contains("my variant.patch is refuted by fuzz");
        assertThat(HOME.resolve(GRAVEYARD)).hasContent(before);
    }

    @Test
    void theCheapestCheckerThatRefutesAPatchEndsTheRun() throws IOException {
        Invocation run = Invocation.of(
                "faults",
                write(diff(GRAVEYARD, RIGHT, WRONG)),
                "--checkers=fuzz,jmm,stress,lincheck,jcstress,tlc",
                "--json",
                "--out",
                folder);
        assertThat(run.status()).as(run.err()).isEqualTo(Verdict.VIOLATED.exitStatus);
        assertThat(run.json().at("/faults/0/caughtBy")).hasToString("[\"fuzz\"]");
        assertThat(run.json().at("/faults/0/checkers").findValuesAsText("outcome"))
                .containsExactly("caught", "skipped", "skipped", "skipped", "skipped", "skipped");
    }

    @Test
    void aDiffWithoutPrefixesIsAppliedToTheTreeAlone() throws IOException {
        String both = diff("README.md", "old", "new") + diff(GRAVEYARD, RIGHT, "if (nonsense) {");
        assertRefused(both.replaceAll(" [ab]/", " "), "does not compile", "nonsense");
    }

    @Test
    void aChangeThatIsStillInTheCheckoutIsLeftOutOfTheControl() throws IOException {
        // As if the tree had been wrong, and the user had just mended it.
        Invocation run = fuzz(write(diff(GRAVEYARD, WRONG, RIGHT)));
        assertThat(run.err()).contains("holds this change already");
        assertThat(run.out()).contains("The unpatched tree is refuted");
        assertThat(run.status()).isEqualTo(Verdict.VIOLATED.exitStatus);
    }

    @Test
    void aHarmlessPatchIsToldItsBounds() throws IOException {
        Invocation run = fuzz(write(diff(GRAVEYARD, RIGHT, RIGHT.replace("> horizon", ">= horizon"))));
        assertThat(run.status()).as(run.err()).isEqualTo(Verdict.HOLDS.exitStatus);
        assertThat(run.out()).contains("No checker refuted", "operations from seed 1");
    }

    @Test
    void aPatchThatCannotBeTriedIsBadInput() throws IOException {
        assertRefused(diff(GRAVEYARD, RIGHT, "if (nonsense) {"), "does not compile", "Graveyard.java:", "nonsense");
        assertRefused(diff(GRAVEYARD, "not there", "nor this"), "does not apply", "Graveyard.java");
        assertRefused(diff("README.md", "old", "new"), "changes nothing under impl/src/main/java");
        assertRefused("some notes\n", "not a diff");
        assertRefused("", "empty");
    }

    @Test
    void anUnknownNameIsToldTheKnownOnes() {
        Invocation run = Invocation.of("faults", "sibling-unlached");
        assertThat(run.status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(run.err())
                .contains("neither a file nor a known fault", "did you mean 'sibling-unlatched'", "late-pin");
    }

    @Test
    void withoutACheckoutItSaysSo() {
        System.setProperty("cmvbt.home", folder.toString());
        Invocation run = Invocation.of("faults");
        assertThat(run.status()).isEqualTo(Verdict.UNDECIDED.exitStatus);
        assertThat(run.err()).contains("needs a checkout", "-Dcmvbt.home");
    }

    @Test
    @Timeout(120)
    @DisabledOnOs(OS.WINDOWS)
    void aSignalLeavesNoProcessAndNoScratchBehind() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Process command = new ProcessBuilder(
                        ChildJvm.JAVA,
                        "-XX:TieredStopAtLevel=1",
                        "-Dcmvbt.home=" + HOME,
                        "-Djava.io.tmpdir=" + temporary,
                        "-jar",
                        "target/cmvbt.jar",
                        "faults",
                        "late-pin",
                        "--checkers=lincheck",
                        "--out=" + folder)
                .start();
        try {
            List<ProcessHandle> checkers = List.of();
            while (checkers.isEmpty() && !command.waitFor(20, TimeUnit.MILLISECONDS)) {
                checkers = command.children()
                        .filter(child -> child.info().commandLine().orElse("").contains("-Dcmvbt.out"))
                        .toList();
            }
            command.destroy();
            command.waitFor();
            assertThat(checkers).isNotEmpty().noneMatch(ProcessHandle::isAlive);
            assertThat(temporary).isEmptyDirectory();
        } finally {
            Stream.concat(command.descendants(), Stream.of(command.toHandle())).forEach(ProcessHandle::destroyForcibly);
        }
    }

    private void assertRefused(String patch, String... causes) throws IOException {
        Invocation run = fuzz(write(patch));
        assertThat(run.status()).as(run.err()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(run.err()).contains("my.patch").contains(causes);
        assertThat(run.out()).isEmpty();
    }

    private Invocation fuzz(Path patch) {
        return Invocation.of("faults", patch, "--checkers", "fuzz", "--quick", "--out", folder);
    }

    private Path write(String patch) throws IOException {
        return Files.writeString(folder.resolve("my.patch"), patch);
    }

    /** Replaces the condition in {@code Graveyard.judgeOldest}. */
    private static String diff(String file, String from, String to) {
        return String.join(
                "\n",
                "diff --git a/" + file + " b/" + file,
                "--- a/" + file,
                "+++ b/" + file,
                "@@ -35,3 +35,3 @@",
                "         Grave<T> oldest = waiting.peek();",
                "-" + from,
                "+" + to,
                "             return false;",
                "");
    }
}
