package org.cmvbt.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.cmvbt.kit.internal.concurrent.ConcurrentStoreTarget;
import org.cmvbt.kit.internal.launch.StoreName;
import org.cmvbt.kit.internal.launch.Workspace;
import org.cmvbt.kit.internal.sequential.StoreTarget;
import org.cmvbt.kit.internal.subject.Subject;
import org.cmvbt.model.internal.fuzz.Counterexample;
import org.cmvbt.model.internal.fuzz.EventCounts.Event;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFailure;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentTarget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Stores with planted recovery bugs. Most kills are played in this JVM, and one store of each kind is really killed. */
class CrashIT {
    private static final Fuzzer.Progress QUIET = new Fuzzer.Progress() {};
    private static final Duration TIMEOUT = Duration.ofMinutes(1);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void aRecoveryBugIsCaught(LogStore.Bug bug) throws InterruptedException {
        Counterexample found =
                onOneThread(played(bug), Long.MAX_VALUE).counterexample().orElseThrow();
        assertThat(found.finding()).as(found.story()).isEqualTo(Counterexample.Finding.WRONG_ANSWER);
        assertThat(found.steps().get(found.steps().size() - 1).call()).contains("restartAndReadAll()");
    }

    @ParameterizedTest
    @EnumSource(names = {"NEVER_WRITES_THE_COMMIT", "REPLAYS_HALF_A_TRANSACTION"})
    void aLostOrTornTransactionIsCaughtOnManyThreadsToo(LogStore.Bug bug) throws InterruptedException {
        Optional<ConcurrentFailure> breach = Optional.empty();
        for (int seed = 0; seed < 500 && breach.isEmpty(); seed++) {
            breach = onManyThreads(played(bug), seed).breach();
        }
        assertThat(breach.orElseThrow().finding()).isEqualTo(Counterexample.Finding.WRONG_ANSWER);
    }

    @Test
    void aRightStoreSurvives() throws InterruptedException {
        Fuzzer.Report one = onOneThread(played(LogStore.Bug.NONE), 2_000);
        assertThat(one.counterexample().map(Counterexample::story)).isEmpty();
        assertThat(one.events().of(Event.CRASH)).isGreaterThan(10);
        for (int seed = 0; seed < 10; seed++) {
            assertThat(onManyThreads(played(LogStore.Bug.NONE), seed).breach().map(ConcurrentFailure::lines))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"NONE, true", "NEVER_WRITES_THE_COMMIT, false"})
    void aJvmIsReallyKilledAndNothingIsLeftOfIt(LogStore.Bug bug, boolean holds) throws Exception {
        StoreName name = new StoreName(LogStore.class.getName(), null, null, "", null, List.of("-Dbug=" + bug));
        Path used;
        try (Workspace workspace = new Workspace(name, new PrintWriter(Writer.nullWriter()))) {
            used = workspace.folder();
            ConcurrentTarget.Round round = onManyThreads(workspace.inProcesses(TIMEOUT, true), 1);
            assertThat(round.holds()).isEqualTo(holds);
            assertThat(round.events().of(Event.CRASH) > 0).isEqualTo(holds);
        }
        assertThat(used).doesNotExist();
    }

    private Subject played(LogStore.Bug bug) {
        return new Subject(() -> new KillableLog(Files.createTempDirectory(folder, "log"), bug), "log", "", true);
    }

    /** Failures that depend on timing are slow to shrink, so the shrinker gets no time. */
    private static Fuzzer.Report onOneThread(Subject subject, long operations) throws InterruptedException {
        Fuzzer.Campaign campaign =
                new Fuzzer.Campaign(1, operations, Duration.ofMinutes(10), TIMEOUT, List.of(), Duration.ZERO);
        return Fuzzer.run(List.of(new StoreTarget(subject)), campaign, QUIET);
    }

    private static ConcurrentTarget.Round onManyThreads(Subject subject, long seed) throws InterruptedException {
        return new ConcurrentStoreTarget(subject)
                .run(new ConcurrentTarget.Shape(3, 400, seed), new ConcurrentTarget.Terms(() -> false, TIMEOUT, QUIET));
    }
}
