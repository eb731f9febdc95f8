package org.cmvbt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.Rounds;
import org.cmvbt.model.internal.history.Notation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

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
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FuzzCommand implements Callable<Integer> {
    private static final long DEFAULT_SECONDS = 10;

    @Spec
    private CommandSpec spec;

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

    @Option(names = "--json", description = "Print the verdict as one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        FuzzJob job = job();
        PrintWriter err = spec.commandLine().getErr();
        err.println("fuzzing " + Notation.printable(job.name()) + " with seed " + seed);
        // The tree neither exits nor calls native code, so it needs no JVM of its own.
        FuzzJob.Result result =
                className == null ? job.run(FuzzSubjects.trees(), new FuzzJob.Progress(err)) : FuzzFork.run(job, err);
        if (result.json() == null) {
            throw result.status() == ExitStatus.BAD_INPUT
                    ? CommandFailure.badInput(result.text())
                    : CommandFailure.noVerdict(result.text());
        }
        spec.commandLine().getOut().print(json ? result.json() + System.lineSeparator() : result.text());
        return result.status();
    }

    private FuzzJob job() {
        if (classpath != null && className == null) {
            throw CommandFailure.badInput("--classpath needs --class, to say which map or store to fuzz");
        } else if (threads != null && positive("--threads", threads) > Rounds.MOST_THREADS) {
            throw CommandFailure.badInput("--threads must be at most " + Rounds.MOST_THREADS + ", but is " + threads);
        } else if (out != null && Files.exists(out) && !Files.isDirectory(out)) {
            throw CommandFailure.badInput("--out: " + Notation.printable(out.toString()) + " is not a folder");
        }
        long unstatedSeconds = operations == null ? DEFAULT_SECONDS : FuzzJob.UNLIMITED;
        return new FuzzJob(
                seed,
                operations == null ? FuzzJob.UNLIMITED : positive("--operations", operations),
                seconds == null ? unstatedSeconds : positive("--seconds", seconds),
                (int) positive("--timeout", timeout),
                threads == null ? 0 : threads,
                className,
                classpath,
                out == null ? null : out.toString());
    }

    private static long positive(String option, long value) {
        if (value < 1) {
            throw CommandFailure.badInput(option + " must be at least 1, but is " + value);
        }
        return value;
    }
}
