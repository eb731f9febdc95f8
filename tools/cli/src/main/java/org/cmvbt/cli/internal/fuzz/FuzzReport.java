package org.cmvbt.cli.internal.fuzz;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cmvbt.Isolation;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.kit.internal.interleaved.ShortScripts;
import org.cmvbt.kit.internal.launch.AdapterLoader;
import org.cmvbt.kit.internal.launch.StoreName;
import org.cmvbt.model.internal.fuzz.EventCounts;
import org.cmvbt.model.internal.fuzz.EventCounts.Event;
import org.cmvbt.model.internal.fuzz.Evidence;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFuzzer;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** The outcome of {@code cmvbt fuzz}, as text and as JSON. It is told of each stage, and makes the report of a finding at once. */
final class FuzzReport {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Fields(
            Verdict verdict,
            long seed,
            String store,
            String java,
            long operations,
            @Nullable Long concurrentOperations,
            @Nullable Long runs,
            long undecidedRuns,
            long setAside,
            @JsonUnwrapped @Nullable Object details) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record PassFields(
            @Nullable String explanation, @Nullable Map<String, Long> covered, List<String> warnings) {}

    private final FuzzJob job;
    private final String store;
    private final EventCounts events = new EventCounts();
    private final @Nullable FuzzCoverage coverage;

    /** A line for each stage that has passed. */
    private final List<String> passed = new ArrayList<>();

    private long operations;
    private ConcurrentFuzzer.@Nullable Report many;
    private @Nullable String whyUndecided;

    /** Makes the report on a map, or on a store that has not said what it is. */
    FuzzReport(FuzzJob job, String name) {
        this.job = job;
        store = withJars(name, job);
        coverage = null;
    }

    FuzzReport(FuzzJob job, String version, Abilities abilities) {
        this.job = job;
        Isolation level = abilities.isolation();
        store = withJars(version, job) + (level == null ? "" : ", held to " + Words.nameOf(level));
        coverage = new FuzzCoverage(events, abilities, job);
    }

    /** Where a class does not say which version it tests, the names of its jars do. */
    private static String withJars(String version, FuzzJob job) {
        StoreName name = job.store();
        if (name == null
                || name.className() == null
                || !version.replace('$', '.').equals(name.className().replace('$', '.'))) {
            return version;
        }
        List<String> jars = AdapterLoader.jars(name.classpathOrHere());
        return version + (jars.isEmpty() ? "" : " with " + String.join(" ", jars));
    }

    void addOperations(long more) {
        operations += more;
    }

    /** Their steps count as operations only if they hold the finding, since each stage gets the whole limit. */
    Optional<Report> addInterleavings(Fuzzer.Report stage) {
        long held = stage.events().of(Event.INTERLEAVING);
        if (held > 0) {
            passed.add(String.format(
                    Locale.ROOT,
                    "%,d interleavings of two short transactions break no promise (of %,d that there are)",
                    held,
                    ShortScripts.count()));
        }
        events.add(stage.events());
        stage.counterexample().ifPresent(found -> addOperations(stage.operations()));
        return findingOf(stage);
    }

    Optional<Report> addOneThread(Fuzzer.Report stage) {
        if (stage.operations() == 0 && job.threads() == 0) {
            whyUndecided = "time was up before the first operation; give more --seconds";
        }
        return add(
                stage,
                stage.operations(),
                String.format(
                        Locale.ROOT,
                        "%,d operations on %,d %s agree with the oracle (seed %d, %,.0f a second)",
                        stage.operations(),
                        stage.maps(),
                        coverage == null ? "maps" : "fresh stores",
                        job.seed(),
                        stage.operations() * 1e9 / stage.elapsed().toNanos()));
    }

    Optional<Report> addManyThreads(ConcurrentFuzzer.Report stage) {
        return add(
                stage,
                String.format(
                        Locale.ROOT,
                        "%,d operations in %,d runs of up to %d threads break no promise",
                        stage.operations(),
                        stage.rounds(),
                        job.threads()));
    }

    Optional<Report> addReplay(Path file, Fuzzer.Report stage) {
        long unfinished = stage.events().of(Event.UNDECIDED);
        if (stage.operations() == 0 || unfinished == stage.maps()) {
            whyUndecided = "the steps of " + Words.printable(file.toString()) + " could not be made on this store";
        }
        long times = stage.maps() - unfinished - stage.events().of(Event.SET_ASIDE);
        return add(stage, times, passes(file, times));
    }

    Optional<Report> addReplay(Path file, ConcurrentFuzzer.Report stage) {
        return add(stage, passes(file, stage.rounds()));
    }

    private static String passes(Path file, long times) {
        return Words.printable(file.toString()) + " passed " + Words.count(times, "time");
    }

    private Optional<Report> add(Fuzzer.Report stage, long held, String line) {
        if (held > 0) {
            passed.add(line);
        }
        events.add(stage.events());
        addOperations(stage.operations());
        return findingOf(stage);
    }

    private Optional<Report> findingOf(Fuzzer.Report stage) {
        String again = job.replay().isEmpty() ? job.command(" --operations " + stage.operations()) : job.command();
        return stage.counterexample().map(found -> violated(FuzzFinding.of(found, again, evidence())));
    }

    private Optional<Report> add(ConcurrentFuzzer.Report stage, String line) {
        if (stage.rounds() > 0) {
            passed.add(line);
        } else if (stage.events().of(Event.UNDECIDED) + stage.events().of(Event.SET_ASIDE) > 0) {
            whyUndecided = "no run of many threads was decided, apart from any known finding";
        } else {
            whyUndecided = "time was up before the first run of many threads; give more --seconds";
        }
        many = stage;
        events.add(stage.events());
        addOperations(stage.operations());
        return stage.race().map(found -> violated(FuzzFinding.of(found, job, evidence())));
    }

    Report withoutAFinding() {
        if (whyUndecided == null && job.crash() && job.replay().isEmpty() && events.of(Event.CRASH) == 0) {
            whyUndecided = "the store was never killed; give more --seconds or --operations";
        }
        if (whyUndecided != null || passed.isEmpty()) {
            return undecided(Objects.requireNonNullElse(whyUndecided, "every run ended in a known finding"));
        }
        List<String> lines = new ArrayList<>();
        passed.forEach(line -> lines.add("holds: " + line));
        lines.addAll(apart());
        List<String> warnings = coverage == null || !job.replay().isEmpty() ? List.of() : coverage.warnings();
        if (coverage != null) {
            lines.addAll(List.of("tested: " + Words.printable(store), coverage.line()));
            warnings.forEach(warning -> lines.add("warning: " + warning));
        }
        return report(
                Verdict.HOLDS, lines, new PassFields(null, coverage == null ? null : coverage.fields(), warnings));
    }

    Report undecided(String why) {
        List<String> lines = new ArrayList<>(("no verdict: " + why).lines().toList());
        lines.addAll(apart());
        return report(Verdict.UNDECIDED, lines, new PassFields(why, null, List.of()));
    }

    /** Returns the lines on the runs that are not among those that hold. */
    private List<String> apart() {
        List<String> lines = new ArrayList<>();
        if (events.of(Event.UNDECIDED) > 0) {
            lines.add("undecided: " + Words.count(events.of(Event.UNDECIDED), "run")
                    + ", in which a judge gave up or a deadlock lasted");
        }
        if (events.of(Event.SET_ASIDE) > 0) {
            lines.add("set aside: " + Words.count(events.of(Event.SET_ASIDE), "run") + " with a known finding");
        }
        return lines;
    }

    Evidence evidence() {
        return new Evidence(job.out() == null ? null : Path.of(job.out()), job.seed(), store);
    }

    Report violated(FuzzFinding finding) {
        return report(Verdict.VIOLATED, finding.text().lines().toList(), finding.fields());
    }

    private Report report(Verdict verdict, List<String> lines, Object details) {
        return new Report(
                verdict,
                lines,
                new Fields(
                        verdict,
                        job.seed(),
                        store,
                        Evidence.platform(),
                        operations,
                        many == null ? null : many.operations(),
                        many == null ? null : many.rounds(),
                        events.of(Event.UNDECIDED),
                        events.of(Event.SET_ASIDE),
                        details));
    }
}
