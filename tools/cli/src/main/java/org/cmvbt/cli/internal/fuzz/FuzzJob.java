package org.cmvbt.cli.internal.fuzz;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.Launcher;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.model.internal.fuzz.Evidence;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFuzzer;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * The checked options of {@code cmvbt fuzz}, in a form that passes to another JVM, and the work that they ask for.
 *
 * @param threads 0 for no concurrent check
 * @param className null for the tree
 */
record FuzzJob(
        long seed,
        long operations,
        long seconds,
        int timeout,
        int threads,
        @Nullable String className,
        @Nullable String classpath,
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

    Report run(FuzzTargets<?> subjects, Fuzzer.Progress progress) throws InterruptedException {
        try {
            return check(subjects, progress);
        } catch (UnusableMapException e) {
            throw new BadInputException(name() + ": " + e.getMessage());
        }
    }

    String name() {
        return className == null ? "the tree" : className;
    }

    /** Races are the rarer finds, so many threads get two thirds of the time. */
    private Report check(FuzzTargets<?> subjects, Fuzzer.Progress progress) throws InterruptedException {
        Duration all = Duration.ofSeconds(seconds);
        Duration first = threads == 0 ? all : Duration.ofSeconds(seconds / 3, seconds % 3 * 333_333_333);
        Fuzzer.Report one = Fuzzer.run(subjects.targets(), campaign(first), progress);
        if (one.counterexample().isPresent()) {
            return new FuzzReport(this, one.operations(), null)
                    .of(one.counterexample().get());
        }
        String text = String.format(
                Locale.ROOT,
                "holds: %,d operations on %,d %s agree with the oracle (seed %d, %,.0f a second)",
                one.operations(),
                one.maps(),
                subjects.noun(),
                seed,
                one.operations() * 1e9 / one.elapsed().toNanos());
        if (threads == 0) {
            requireWork(one.operations());
            return new FuzzReport(this, one.operations(), null).holds(text);
        }
        progress.note("now on up to " + threads + " threads");
        ConcurrentFuzzer.Report many =
                ConcurrentFuzzer.run(subjects.arena(), threads, campaign(all.minus(first)), progress);
        FuzzReport report = new FuzzReport(this, one.operations(), many);
        if (many.race().isPresent()) {
            return report.of(many.race().get());
        }
        requireWork(many.operations());
        String more = String.format(
                Locale.ROOT,
                "holds: %,d operations in %,d runs of up to %d threads break no promise",
                many.operations(),
                many.rounds(),
                threads);
        return report.holds(text + "\n" + more);
    }

    Fuzzer.Campaign campaign(Duration duration) {
        return new Fuzzer.Campaign(seed, operations, duration, Duration.ofSeconds(timeout));
    }

    private static void requireWork(long checked) {
        if (checked == 0) {
            throw new NoVerdictException("time was up before the first operation; give more --seconds");
        }
    }

    Evidence evidence() {
        return new Evidence(out == null ? null : Path.of(out));
    }

    /** Returns the command that does all of this job again. */
    String command() {
        return command((seconds == UNLIMITED ? "" : " --seconds " + seconds)
                + (operations == UNLIMITED ? "" : " --operations " + operations)
                + (threads == 0 ? "" : " --threads " + threads));
    }

    String command(String limits) {
        return Launcher.name() + " fuzz --seed " + seed + limits
                + (className == null ? "" : " --class " + Words.shellWord(className))
                + (classpath == null ? "" : " --classpath " + Words.shellWord(classpath))
                + (timeout == Fuzzer.DEFAULT_TIMEOUT.toSeconds() ? "" : " --timeout " + timeout);
    }
}
