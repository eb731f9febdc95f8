package org.cmvbt.cli.internal.fuzz;

import static org.cmvbt.cli.internal.command.BadInputException.refuseIf;
import static org.cmvbt.cli.internal.command.BadInputException.requireRange;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.cmvbt.cli.internal.command.Subcommand;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFuzzer;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code cmvbt fuzz}: points the fuzzer at the tree or at the user's map or store, and reports the verdict. */
@Command(
        name = "fuzz",
        description = {
            "Checks random operations on a map or store against the oracle, and shrinks a failure to a few steps.",
            "Exits with 0 if all agree, 1 for a finding, 2 for bad input and 3 without a verdict."
        },
        footer = {
            "",
            "Examples (see docs/fuzzing.md and docs/kit.md):",
            "  ./cmvbt fuzz --seconds 60",
            "  ./cmvbt fuzz --class com.example.MyIndex --classpath target/classes --seed 7",
            "  ./cmvbt fuzz --class com.example.MyStore --classpath target/classes --threads 4"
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
            names = "--class",
            paramLabel = "NAME",
            description = "A MultiversionMap<Long, Long>, or a Store or TransactionalStore of the kit, with a public"
                    + " constructor without arguments. It runs in a JVM of its own (default: the"
                    + " tree, at capacities from 5 to 1024 and with each retention).")
    private @Nullable String className;

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            description =
                    "The folders and jars that hold that class and what it needs, as for java -cp. They win over the command's own.")
    private @Nullable String classpath;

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
            names = "--out",
            paramLabel = "DIR",
            description = "Keep a failure's files in a new folder in this one (default: the temporary folder).")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException, InterruptedException {
        FuzzJob job = job();
        err().println("fuzzing " + Words.printable(job.name()) + " with seed " + seed);
        // The tree neither exits nor calls native code, so it needs no JVM of its own.
        return print(
                className == null
                        ? job.run(FuzzTargets.trees(), new FuzzJob.Progress(err()))
                        : FuzzFork.run(job, err()));
    }

    private FuzzJob job() {
        refuseIf(
                classpath != null && className == null, "--classpath needs --class, to say which map or store to fuzz");
        refuseIf(out != null && Files.exists(out) && !Files.isDirectory(out), "--out: " + out + " is not a folder");
        requireRange("--threads", threads, 1, ConcurrentFuzzer.MOST_THREADS);
        requireRange("--operations", operations, 1, FuzzJob.UNLIMITED);
        requireRange("--seconds", seconds, 1, FuzzJob.UNLIMITED);
        requireRange("--timeout", timeout, 1, FuzzJob.UNLIMITED);
        long unstatedSeconds = operations == null ? DEFAULT_SECONDS : FuzzJob.UNLIMITED;
        return new FuzzJob(
                seed,
                operations == null ? FuzzJob.UNLIMITED : operations,
                seconds == null ? unstatedSeconds : seconds,
                timeout,
                threads == null ? 0 : threads,
                className,
                classpath,
                out == null ? null : out.toString());
    }
}
