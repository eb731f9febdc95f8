package com.example.stores;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.internal.sequential.StoreTarget;
import org.cmvbt.model.internal.fuzz.Counterexample;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the manual says of H2 and that needs no luck. Its race does, so no build looks for that. */
class H2IT {
    @Test
    void openVersionShowsALaterWriteInAFewSteps() throws InterruptedException {
        assertThat(fuzz(H2Versions::new).orElseThrow().steps()).hasSizeLessThanOrEqualTo(4);
    }

    @Test
    void itsTransactionsAreRightOnOneThread() throws InterruptedException {
        assertThat(fuzz(H2Transactions::new).map(Counterexample::story)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"H2UndoneTwice", "H2LaterWrite"})
    void theProgramPrintsWhatTheManualSays(String program) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "../../docs/bugs/" + program + ".java")
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(output).startsWith("expected ");
        assertThat(Files.readString(Path.of("../../docs/bugs.md"))).contains(output);
    }

    private static Optional<Counterexample> fuzz(Callable<AnyStore> factory) throws InterruptedException {
        Fuzzer.Campaign campaign = new Fuzzer.Campaign(1, 5_000, Duration.ofMinutes(5), Duration.ofMinutes(1));
        return Fuzzer.run(List.of(new StoreTarget(factory, "store")), campaign, new Fuzzer.Progress() {})
                .counterexample();
    }
}
