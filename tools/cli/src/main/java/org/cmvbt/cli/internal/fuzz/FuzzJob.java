package org.cmvbt.cli.internal.fuzz;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.cli.internal.command.StoreOptions;
import org.cmvbt.kit.internal.launch.StoreName;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.SavedFailure;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * The checked options of {@code cmvbt fuzz}, in a form that passes to another JVM.
 *
 * @param threads 0 for no concurrent check
 * @param store null for the tree
 * @param replay the files and folders of failures to try in place of new steps
 * @param known those of failures to set aside
 */
record FuzzJob(
        long seed,
        long operations,
        long seconds,
        int timeout,
        int threads,
        @Nullable StoreName store,
        boolean crash,
        List<String> replay,
        List<String> known,
        @Nullable String out) {
    static final long UNLIMITED = Long.MAX_VALUE;

    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(5);

    /** Tells the user how the work is getting on. */
    static class Progress implements Fuzzer.Progress {
        private final PrintWriter err;
        private long lastShown = System.nanoTime();

        Progress(PrintWriter err) {
            this.err = err;
        }

        @Override
        public void checked(long total) {
            if (System.nanoTime() - lastShown > PROGRESS_INTERVAL.toNanos()) {
                lastShown = System.nanoTime();
                err.printf(Locale.ROOT, "%,d operations checked%n", total);
            }
        }

        @Override
        public void note(String news) {
            err.println(news);
        }
    }

    Report run(Supplier<FuzzTargets<?>> targets, Fuzzer.Progress progress) throws InterruptedException {
        try {
            return new FuzzStages(this, targets.get(), progress).run();
        } catch (UnusableMapException e) {
            throw new BadInputException(name() + ": " + e.getMessage());
        }
    }

    /** Returns the saved failures in some files and folders. */
    static Map<Path, SavedFailure> read(String option, List<String> paths) {
        Map<Path, SavedFailure> failures = new LinkedHashMap<>();
        try {
            paths.forEach(path -> failures.putAll(SavedFailure.read(Path.of(path))));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(option + ": " + e.getMessage());
        }
        return failures;
    }

    String name() {
        return store == null ? "the tree" : store.toString();
    }

    /** Returns how long it may stand still. */
    Duration grace() {
        return new Fuzzer.Campaign(seed, operations, Duration.ZERO, Duration.ofSeconds(timeout)).grace();
    }

    /** Returns the command that does all of this job again. */
    String command() {
        return command((seconds == UNLIMITED ? "" : " --seconds " + seconds)
                + (operations == UNLIMITED ? "" : " --operations " + operations)
                + (threads == 0 ? "" : " --threads " + threads));
    }

    /** Returns the command for this job with other limits. */
    String command(String limits) {
        return StoreOptions.commandLine(
                "fuzz --seed " + seed + limits
                        + (crash ? " --crash" : "")
                        + (timeout == Fuzzer.DEFAULT_TIMEOUT.toSeconds() ? "" : " --timeout " + timeout)
                        + replay.stream()
                                .map(path -> " --replay " + Words.shellWord(path))
                                .collect(Collectors.joining())
                        + known.stream()
                                .map(path -> " --known " + Words.shellWord(path))
                                .collect(Collectors.joining()),
                store);
    }
}
