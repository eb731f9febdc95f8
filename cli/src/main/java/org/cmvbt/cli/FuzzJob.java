package org.cmvbt.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.cmvbt.model.internal.fuzz.Counterexample;
import org.cmvbt.model.internal.fuzz.Evidence;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.Race;
import org.cmvbt.model.internal.fuzz.Repeats;
import org.cmvbt.model.internal.fuzz.Rounds;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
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

    /** A verdict in both its forms, or with no JSON the reason why there is none. */
    record Result(int status, String text, @Nullable String json) {
        static Result of(int status, String text, ObjectNode json) {
            return new Result(status, text, Json.text(json));
        }
    }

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

    Result run(FuzzSubjects<?> subjects, Fuzzer.Progress progress) throws InterruptedException {
        try {
            return check(subjects, progress);
        } catch (UnusableMapException e) {
            throw CommandFailure.badInput(name() + ": " + e.getMessage());
        }
    }

    String name() {
        return className == null ? "the tree" : className;
    }

    /** Races are the rarer finds, so many threads get two thirds of the time. */
    private Result check(FuzzSubjects<?> subjects, Fuzzer.Progress progress) throws InterruptedException {
        Duration all = Duration.ofSeconds(seconds);
        Duration first = threads == 0 ? all : Duration.ofSeconds(seconds / 3, seconds % 3 * 333_333_333);
        Fuzzer.Report one = Fuzzer.run(subjects.targets(), campaign(first), progress);
        if (one.counterexample().isPresent()) {
            return violated(one.counterexample().get(), one.operations());
        }
        String text = String.format(
                Locale.ROOT,
                "holds: %,d operations on %,d %s agree with the oracle (seed %d, %,.0f a second)%n",
                one.operations(),
                one.maps(),
                subjects.noun(),
                seed,
                one.operations() * 1e9 / one.elapsed().toNanos());
        if (threads == 0) {
            requireWork(one.operations());
            return Result.of(ExitStatus.HOLDS, text, json("holds", one.operations()));
        }
        progress.note("now on up to " + threads + " threads");
        Rounds.Report many = Rounds.run(subjects.arena(), threads, campaign(all.minus(first)), progress);
        ObjectNode json = json(many.race().isEmpty() ? "holds" : "violated", one.operations() + many.operations())
                .put("concurrentOperations", many.operations())
                .put("runs", many.rounds());
        if (many.race().isPresent()) {
            return violated(many.race().get(), json);
        }
        requireWork(many.operations());
        text += String.format(
                Locale.ROOT,
                "holds: %,d operations in %,d runs of up to %d threads break no promise%n",
                many.operations(),
                many.rounds(),
                threads);
        return Result.of(ExitStatus.HOLDS, text, json);
    }

    Fuzzer.Campaign campaign(Duration duration) {
        return new Fuzzer.Campaign(seed, operations, duration, Duration.ofSeconds(timeout));
    }

    private static void requireWork(long checked) {
        if (checked == 0) {
            throw CommandFailure.noVerdict("time was up before the first operation; give more --seconds");
        }
    }

    private Result violated(Counterexample found, long checked) {
        Evidence evidence = evidence();
        String text = "violated: " + found.report(command(" --operations " + checked), "", evidence);
        ObjectNode json =
                json("violated", checked).put("finding", found.finding().id()).put("map", found.map());
        List<Counterexample.Line> lines = found.steps();
        // Steps that are not sure to fail have hardly been shrunk, and a file has them all.
        int first = found.repeats().always() ? 0 : Math.max(0, lines.size() - Counterexample.STEPS_SHOWN);
        ArrayNode steps = json.putArray("counterexample");
        lines.subList(first, lines.size())
                .forEach(step -> steps.addObject().put("call", step.call()).put("result", step.result()));
        json.put("expected", found.expected()).put("actual", found.actual()).put("test", found.test());
        return violated(text, json, found.repeats(), evidence);
    }

    private Result violated(Race race, ObjectNode json) {
        Evidence evidence = evidence();
        String text = "violated: " + race.report(command(), evidence);
        json.put("finding", race.breach().finding().id())
                .put("map", race.breach().map())
                .put("rule", race.breach().rule())
                .put("explanation", race.breach().explanation())
                .put("threads", race.shape().threads());
        addSteps(json, race.breach().lines());
        return violated(text, json, race.repeats(), evidence);
    }

    static Result violated(String text, ObjectNode json, Repeats repeats, Evidence evidence) {
        json.putObject("repeats").put("failed", repeats.failed()).put("tries", repeats.tries());
        ArrayNode files = json.putArray("files");
        evidence.files().forEach(file -> files.add(file.toString()));
        return Result.of(ExitStatus.VIOLATED, text, json);
    }

    static void addSteps(ObjectNode json, List<String> calls) {
        ArrayNode steps = json.putArray("counterexample");
        calls.forEach(call -> steps.addObject().put("call", call.strip()).put("result", ""));
    }

    ObjectNode json(String verdict, long checked) {
        return Json.object().put("verdict", verdict).put("seed", seed).put("operations", checked);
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

    private String command(String limits) {
        return Launcher.name() + " fuzz --seed " + seed + limits
                + (className == null ? "" : " --class " + quoted(className))
                + (classpath == null ? "" : " --classpath " + quoted(classpath))
                + (timeout == Fuzzer.DEFAULT_TIMEOUT.toSeconds() ? "" : " --timeout " + timeout);
    }

    /** Makes text one word for a POSIX shell. */
    private static String quoted(String word) {
        return word.matches("[\\w./:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
