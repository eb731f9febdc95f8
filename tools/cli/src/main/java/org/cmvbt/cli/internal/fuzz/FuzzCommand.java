package org.cmvbt.cli.internal.fuzz;

import static org.cmvbt.cli.internal.command.BadInputException.refuseIf;
import static org.cmvbt.cli.internal.command.BadInputException.requireRange;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.cmvbt.Isolation;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.cli.internal.command.StoreOptions;
import org.cmvbt.cli.internal.command.Subcommand;
import org.cmvbt.kit.internal.jdbc.SqlLevel;
import org.cmvbt.kit.internal.launch.StoreName;
import org.cmvbt.kit.internal.launch.Workspace;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFuzzer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cmvbt fuzz}: points the fuzzer at the tree or at the user's map or store, and reports the verdict. */
@Command(
        name = "fuzz",
        description = {
            "Checks random operations on a map, a store or a database against the oracle, and shrinks a failure to a few steps."
                    + " Unless one is named, it checks the tree.",
            "Exits with 0 if all agree, 1 for a finding, 2 for bad input and 3 without a verdict."
        },
        footer = {
            "",
            "Examples (see docs/fuzzing.md and docs/kit.md):",
            "  ./cmvbt fuzz --seconds 60",
            "  ./cmvbt fuzz --class com.example.MyIndex --classpath target/classes --seed 7",
            "  ./cmvbt fuzz --jdbc jdbc:sqlite:test.db --classpath sqlite-jdbc.jar --threads 4",
            "  ./cmvbt fuzz --command 'python3 store.py' --crash"
        })
public final class FuzzCommand extends Subcommand {
    private static final long DEFAULT_SECONDS = 10;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Stop after this long (default: " + DEFAULT_SECONDS + ", unless --operations is given).")
    private @Nullable Long seconds;

    @Option(names = "--operations", paramLabel = "N", description = "Stop after this many checked operations.")
    private @Nullable Long operations;

    @Option(names = "--seed", paramLabel = "N", description = "Decides the operations (default: a new one).")
    private long seed = ThreadLocalRandom.current().nextLong(Integer.MAX_VALUE);

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "A call that takes this long twice, or never returns, is a hang (default: ${DEFAULT-VALUE}).")
    private int timeout = (int) Fuzzer.DEFAULT_TIMEOUT.toSeconds();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Also run up to this many threads at once, for two thirds of the time.")
    private @Nullable Integer threads;

    @Option(
            names = "--crash",
            description = "Also kill the store's process without warning, start it again, and check what it has kept."
                    + " This is not a power cut: what the system has cached survives.")
    private boolean crash;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Keep a failure's files in a new folder in this one (default: the temporary folder).")
    private @Nullable Path out;

    @Option(
            names = "--replay",
            paramLabel = "PATH",
            description =
                    "Try only a saved failure, or all in a folder, and shrink it further if it fails. May be repeated.")
    private List<String> replay = new ArrayList<>();

    @Option(
            names = "--known",
            paramLabel = "PATH",
            description =
                    "Count and pass over findings like a saved failure, or like those in a folder. May be repeated.")
    private List<String> known = new ArrayList<>();

    @Mixin
    private StoreOptions options = new StoreOptions();

    @Option(
            names = "--promise",
            paramLabel = "LEVEL",
            description =
                    "Hold the database to read-committed, snapshot or serializable, whatever it is asked for (default: the level of"
                            + " --isolation, which by default is read-committed or the only one that it has).")
    private @Nullable String promise;

    @Option(
            names = "--maintenance",
            paramLabel = "SQL",
            description =
                    "A statement to run now and then, such as CHECKPOINT. {table} stands for the command's table.")
    private @Nullable String maintenance;

    @Override
    public Integer call() throws IOException, InterruptedException {
        FuzzJob job = job();
        err().println("fuzzing " + job.name() + " with seed " + seed);
        StoreName store = job.store();
        FuzzJob.Progress progress = new FuzzJob.Progress(err());
        if (store == null) {
            // The tree neither exits nor calls native code, so it needs no JVM of its own.
            return print(job.run(FuzzTargets::trees, progress));
        }
        Report report;
        try (Workspace workspace = new Workspace(store, err())) {
            report = crash || store.command() != null
                    ? job.run(() -> FuzzTargets.of(workspace.inProcesses(Duration.ofSeconds(timeout), crash)), progress)
                    : FuzzFork.run(job, workspace, err());
        }
        return print(report);
    }

    private FuzzJob job() {
        StoreName store = options.name(promise(), maintenance);
        refuseIf(crash && store == null, "--crash needs --jdbc, --command or --class");
        refuseIf(
                store != null
                        && store.database() != null
                        && promise == null
                        && SqlLevel.READ_UNCOMMITTED.toString().equals(store.isolation()),
                "fuzz checks no level below read-committed; add --promise to hold read-uncommitted to one, or run isolation");
        refuseIf(out != null && Files.exists(out) && !Files.isDirectory(out), "--out: " + out + " is not a folder");
        requireRange("--threads", threads, 1, ConcurrentFuzzer.MOST_THREADS);
        requireRange("--operations", operations, 1, FuzzJob.UNLIMITED);
        requireRange("--seconds", seconds, 1, FuzzJob.UNLIMITED);
        requireRange("--timeout", timeout, 1, FuzzJob.UNLIMITED);
        FuzzJob.read("--known", known);
        refuseIf(
                !replay.isEmpty() && FuzzJob.read("--replay", replay).isEmpty(),
                "--replay: there is no saved failure in " + String.join(" or ", replay));
        long unstatedSeconds = operations == null ? DEFAULT_SECONDS : FuzzJob.UNLIMITED;
        return new FuzzJob(
                seed,
                operations == null ? FuzzJob.UNLIMITED : operations,
                seconds == null ? unstatedSeconds : seconds,
                timeout,
                threads == null ? 0 : threads,
                store,
                crash,
                replay,
                known,
                out == null ? null : out.toString());
    }

    private @Nullable Isolation promise() {
        if (promise == null) {
            return null;
        }
        String name = SqlLevel.named(promise).map(SqlLevel::name).orElse("");
        return Stream.of(Isolation.values())
                .filter(level -> level.name().equals(name))
                .findAny()
                .orElseThrow(() -> new BadInputException(
                        "--promise must be read-committed, snapshot or serializable, but is " + promise));
    }
}
