package org.cmvbt.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.cmvbt.model.internal.fuzz.Counterexample;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.Subject;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cmvbt fuzz}: points the fuzzer at the tree or at the user's map, and reports the verdict. */
@Command(
        name = "fuzz",
        description = {
            "Checks random operations on a map against the oracle, and shrinks a failure to a few steps.",
            "Exits with 0 if all agree, 1 for a finding, 2 for bad input and 3 without a verdict."
        },
        footer = {
            "",
            "Examples (see docs/fuzzing.md):",
            "  ./cmvbt fuzz --seconds 60",
            "  ./cmvbt fuzz --class com.example.MyIndex --classpath target/classes --seed 7"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FuzzCommand implements Callable<Integer> {
    private static final long DEFAULT_SECONDS = 10;
    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(5);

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
            description = "A MultiversionMap<Long, Long> with a public constructor without arguments (default: the"
                    + " tree, at capacities from 5 to 1024 and with each retention).")
    private @Nullable String className;

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            description = "The folders and jars that hold that class and what it needs, as for java -cp.")
    private @Nullable String classpath;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "A call that takes this long is a hang (default: ${DEFAULT-VALUE}).")
    private int timeout = (int) Fuzzer.DEFAULT_TIMEOUT.toSeconds();

    @Option(names = "--json", description = "Print the verdict as one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Fuzzer.Campaign campaign = campaign();
        if (classpath != null && className == null) {
            throw CommandFailure.badInput("--classpath needs --class, to say which map to fuzz");
        }
        Fuzzer.Report report = className == null ? fuzz(FuzzSubjects.trees(), campaign) : fuzz(className, campaign);
        if (report.operations() == 0) {
            throw CommandFailure.noVerdict("time was up before the first operation; give more --seconds");
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(asJson(report), out);
        } else {
            print(report, out);
        }
        return report.counterexample().isEmpty() ? ExitStatus.HOLDS : ExitStatus.VIOLATED;
    }

    private Fuzzer.Campaign campaign() {
        long unstatedSeconds = operations == null ? DEFAULT_SECONDS : Long.MAX_VALUE;
        return new Fuzzer.Campaign(
                seed,
                operations == null ? Long.MAX_VALUE : positive("--operations", operations),
                Duration.ofSeconds(seconds == null ? unstatedSeconds : positive("--seconds", seconds)),
                Duration.ofSeconds(positive("--timeout", timeout)));
    }

    private static long positive(String option, long value) {
        if (value < 1) {
            throw CommandFailure.badInput(option + " must be at least 1, but is " + value);
        }
        return value;
    }

    private Fuzzer.Report fuzz(String name, Fuzzer.Campaign campaign) throws IOException, InterruptedException {
        PrintStream standardOutput = System.out;
        ClassLoader contextLoader = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = FuzzSubjects.loader(classpath == null ? "." : classpath)) {
            // Whatever the user's map prints must not end up in the report.
            System.setOut(System.err);
            Thread.currentThread().setContextClassLoader(loader);
            return fuzz(List.of(FuzzSubjects.ofClass(name, loader)), campaign);
        } catch (UnusableMapException e) {
            throw CommandFailure.badInput(name + ": " + e.getMessage());
        } finally {
            System.setOut(standardOutput);
            Thread.currentThread().setContextClassLoader(contextLoader);
        }
    }

    private Fuzzer.Report fuzz(List<Subject> subjects, Fuzzer.Campaign campaign) throws InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        err.println("fuzzing " + (className == null ? "the tree" : className) + " with seed " + seed);
        return Fuzzer.run(subjects, campaign, new Fuzzer.Progress() {
            private long lastShown = System.nanoTime();

            @Override
            public void checked(long total) {
                if (System.nanoTime() - lastShown > PROGRESS_INTERVAL.toNanos()) {
                    lastShown = System.nanoTime();
                    err.printf(Locale.ROOT, "%,d operations checked%n", total);
                }
            }

            @Override
            public void shrinking(int steps) {
                err.printf(Locale.ROOT, "step %,d on one map went wrong; shrinking%n", steps);
            }
        });
    }

    private ObjectNode asJson(Fuzzer.Report report) {
        ObjectNode object = Json.object()
                .put("verdict", report.counterexample().isEmpty() ? "holds" : "violated")
                .put("seed", seed)
                .put("operations", report.operations());
        report.counterexample().ifPresent(found -> {
            object.put(
                    "finding", found.finding().name().toLowerCase(Locale.ROOT).replace('_', '-'));
            object.put("map", found.map());
            ArrayNode steps = object.putArray("counterexample");
            found.steps()
                    .forEach(step -> steps.addObject().put("call", step.call()).put("result", step.result()));
            object.put("expected", found.expected())
                    .put("actual", found.actual())
                    .put("test", found.test());
        });
        return object;
    }

    private void print(Fuzzer.Report report, PrintWriter out) {
        if (report.counterexample().isEmpty()) {
            out.printf(
                    Locale.ROOT,
                    "holds: %,d operations on %,d maps agree with the oracle (seed %d, %,.0f a second)%n",
                    report.operations(),
                    report.maps(),
                    seed,
                    report.operations() * 1e9 / report.elapsed().toNanos());
            return;
        }
        Counterexample found = report.counterexample().get();
        out.println("violated: " + found.story());
        out.println(
                "To find it again: " + Launcher.name() + " fuzz --seed " + seed + " --operations " + report.operations()
                        + (className == null ? "" : " --class " + quoted(className))
                        + (classpath == null ? "" : " --classpath " + quoted(classpath))
                        + (timeout == Fuzzer.DEFAULT_TIMEOUT.toSeconds() ? "" : " --timeout " + timeout));
        out.println();
        out.println("As a JUnit test:");
        out.println();
        out.print(found.test());
    }

    /** Makes text one word for a POSIX shell. */
    private static String quoted(String word) {
        return word.matches("[\\w./:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
