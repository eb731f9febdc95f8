package org.cmvbt.cli.internal.run;

import static org.cmvbt.shared.internal.report.Words.count;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cmvbt.TreeStats;
import org.cmvbt.cli.internal.command.InputFile;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.model.internal.driver.MapFailure;
import org.cmvbt.model.internal.driver.Recording;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.Violation;
import org.cmvbt.model.internal.workload.Workload;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** The outcome of {@code cmvbt run}, as one screen of text and as JSON. */
final class RunReport {
    private record Fields(
            Verdict verdict,
            long applied,
            long rejected,
            long liveKeys,
            long snapshotsChecked,
            long getsChecked,
            long rowsChecked,
            String keys,
            long seed,
            double seconds,
            long writesPerSecond,
            TreeStats.Reorganizations reorganizations,
            TreeStats.Restarts restarts,
            int height,
            long nodes,
            @JsonUnwrapped @Nullable ViolationFields violation) {}

    /** The run broke off, so its totals are unknown. */
    private record CrashFields(
            Verdict verdict,
            @Nullable Long applied,
            @Nullable Long rejected,
            @Nullable Long liveKeys,
            long snapshotsChecked,
            long seed,
            @JsonUnwrapped ViolationFields violation) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record ViolationFields(
            String rule,
            String explanation,
            String again,
            @Nullable List<String> evidence,
            @Nullable List<Integer> lines) {}

    private final RunOptions options;
    private final Workload<?, ?> workload;
    private final String keys;
    private final List<String> lines = new ArrayList<>();

    RunReport(RunOptions options, Workload<?, ?> workload, String keys) {
        this.options = options;
        this.workload = workload;
        this.keys = keys;
    }

    <K, V> Report of(Recording<K, V> recording, @Nullable Violation<K, V> violation, TreeStats stats) {
        Recording.Totals totals = recording.totals();
        if (violation == null) {
            lines.addAll(List.of(
                    "holds: every result keeps the guarantees and agrees with the oracle,",
                    "       and the tree keeps its invariants",
                    ""));
            addSetting();
            addTotals(totals);
            addTree(stats);
        }
        Verdict verdict = Verdict.of(violation == null);
        return new Report(
                verdict,
                lines,
                new Fields(
                        verdict,
                        totals.applied(),
                        totals.rejected(),
                        totals.liveKeys(),
                        totals.snapshots(),
                        totals.gets(),
                        totals.rows(),
                        workload.keyType().name(),
                        options.seed,
                        seconds(totals),
                        writesPerSecond(totals),
                        stats.reorganizations(),
                        stats.restarts(),
                        stats.height(),
                        stats.nodes(),
                        violation == null ? null : addViolation(violation, recording.history())));
    }

    Report ofCrash(MapFailure failure) {
        String explanation = String.valueOf(failure.getMessage());
        lines.addAll(List.of("violated: exception", explanation));
        addHowToRepeat();
        ViolationFields violation = new ViolationFields("exception", explanation, options.again(), null, null);
        return new Report(
                Verdict.VIOLATED,
                lines,
                new CrashFields(Verdict.VIOLATED, null, null, null, 0, options.seed, violation));
    }

    private <K, V> ViolationFields addViolation(Violation<K, V> violation, History<K, V> history) {
        lines.addAll(List.of("violated: " + violation.rule().id(), Words.printableLines(violation.explanation()), ""));
        List<String> evidence = violation.evidence(history.notation());
        List<Integer> inFile = options.history == null
                ? null
                : violation.operations().stream()
                        .map(operation -> history.indexOf(operation) + 1)
                        .toList();
        for (int i = 0; i < evidence.size(); i++) {
            lines.add("  " + (inFile == null ? "" : "line " + inFile.get(i) + ", ") + evidence.get(i));
        }
        addHowToRepeat();
        if (inFile == null) {
            lines.add("Add --history FILE to keep every call, and to have a wrong row named.");
        }
        return new ViolationFields(violation.rule().id(), violation.explanation(), options.again(), evidence, inFile);
    }

    private void addHowToRepeat() {
        lines.add("");
        addSetting();
        if (options.dump != null) {
            row("Dump", "not written, since the final state is in doubt");
        }
        lines.add("");
        lines.add("To run it again (threads interleave anew, so a race may take a few tries):");
        lines.add("  " + options.again());
    }

    private void addSetting() {
        String source = options.file != null
                ? new InputFile(options.file).name()
                : (options.paper ? "the paper's" : "generated") + ", " + options.updates + "% updates, skew "
                        + options.skew;
        row("Workload", "%s; %s", source, count(workload.size(), "operation"));
        row("Keys", "%s", keys);
        row(
                "Setting",
                "%s, %s, capacity %d, retention %s, seed %d",
                count(options.writers, "writer"),
                count(options.readers, "reader"),
                options.capacity,
                options.kept,
                options.seed);
    }

    private void addTotals(Recording.Totals totals) {
        row("Checked", "%s and %,d rejected", count(totals.applied(), "applied write"), totals.rejected());
        row(
                "",
                "%s, and %s with %s",
                count(totals.gets(), "get"),
                count(totals.snapshots(), "snapshot"),
                count(totals.rows(), "row"));
        row(
                "Throughput",
                "%,d writes/s over %.2f s, with reading and recording",
                writesPerSecond(totals),
                seconds(totals));
        row("Final state", "%s", count(totals.liveKeys(), "live key"));
    }

    private void addTree(TreeStats stats) {
        TreeStats.Reorganizations done = stats.reorganizations();
        TreeStats.Restarts restarts = stats.restarts();
        row("Tree", "height %d, %s; %,d reused", stats.height(), count(stats.nodes(), "node"), stats.nodesReused());
        row("Splits", "%,d by version, %,d by key", done.versionSplits(), done.keySplits());
        row("Merges", "%,d plain, %,d with a key split", done.merges(), done.mergeKeySplits());
        row("Root", "%s, %s", count(done.rootSplits(), "split"), count(done.promotions(), "promotion"));
        row(
                "Restarts",
                "0: %,d   1-5: %,d   6-9: %,d   10-19: %,d   20+: %,d",
                restarts.none(),
                restarts.oneToFive(),
                restarts.sixToNine(),
                restarts.tenToNineteen(),
                restarts.twentyOrMore());
    }

    private static double seconds(Recording.Totals totals) {
        return totals.elapsed().toNanos() / 1e9;
    }

    private static long writesPerSecond(Recording.Totals totals) {
        return Math.round((totals.applied() + totals.rejected()) / seconds(totals));
    }

    private void row(String label, String format, Object... arguments) {
        lines.add("  %-13s%s".formatted(label, String.format(Locale.ROOT, format, arguments)));
    }
}
