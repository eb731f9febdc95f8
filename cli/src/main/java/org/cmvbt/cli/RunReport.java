package org.cmvbt.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmvbt.TreeStats;
import org.cmvbt.model.internal.driver.Finding;
import org.cmvbt.model.internal.driver.MapFailure;
import org.cmvbt.model.internal.driver.Recording;
import org.cmvbt.model.internal.history.Notation;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.workload.Workload;

/** Prints the outcome of {@code cmvbt run}, as one screen of text or as JSON. */
final class RunReport {
    private final RunOptions options;
    private final Workload<?, ?> workload;
    private final String keys;
    private final PrintWriter out;

    RunReport(RunOptions options, Workload<?, ?> workload, String keys, PrintWriter out) {
        this.options = options;
        this.workload = workload;
        this.keys = keys;
        this.out = out;
    }

    <K, V> void print(Recording<K, V> recording, Optional<Finding<K, V>> finding, TreeStats stats) {
        if (options.json) {
            ObjectNode report = json(finding.isEmpty(), recording.totals());
            report.putPOJO("reorganizations", stats.reorganizations()).putPOJO("restarts", stats.restarts());
            report.put("height", stats.height()).put("nodes", stats.nodes());
            finding.ifPresent(found -> {
                addViolation(report, found.rule(), found.explanation());
                found.evidence(recording.history().notation()).forEach(report.putArray("evidence")::add);
                if (options.history != null) {
                    linesOf(found, recording).forEach(report.putArray("lines")::add);
                }
            });
            Json.print(report, out);
        } else if (finding.isPresent()) {
            printViolation(finding.get(), recording);
        } else {
            out.println("holds: every result keeps the guarantees and agrees with the oracle,");
            out.println("       and the tree keeps its invariants");
            out.println();
            printSetting();
            printTotals(recording.totals());
            printTree(stats);
        }
    }

    void printCrash(MapFailure failure) {
        String explanation = String.valueOf(failure.getMessage());
        if (options.json) {
            ObjectNode report = Json.object().put("verdict", "violated");
            // The run broke off, so these are unknown.
            List.of("applied", "rejected", "liveKeys").forEach(report::putNull);
            report.put("snapshotsChecked", 0).put("seed", options.seed);
            Json.print(addViolation(report, "exception", explanation), out);
        } else {
            out.println("violated: exception");
            out.println(explanation);
            printHowToRepeat();
        }
    }

    private <K, V> void printViolation(Finding<K, V> finding, Recording<K, V> recording) {
        out.println("violated: " + finding.rule());
        finding.explanation().lines().map(Notation::printable).forEach(out::println);
        out.println();
        List<String> evidence = finding.evidence(recording.history().notation());
        List<Integer> lines = linesOf(finding, recording);
        for (int i = 0; i < evidence.size(); i++) {
            out.println("  " + (options.history == null ? "" : "line " + lines.get(i) + ", ") + evidence.get(i));
        }
        printHowToRepeat();
        if (options.history == null) {
            out.println("Add --history FILE to keep every call, and to have a wrong row named.");
        }
    }

    private void printHowToRepeat() {
        out.println();
        printSetting();
        if (options.dump != null) {
            row("Dump", "not written, since the final state is in doubt");
        }
        out.println();
        out.println("To run it again (threads interleave anew, so a race may take a few tries):");
        out.println("  " + options.again());
    }

    private void printSetting() {
        String source = options.file != null
                ? options.fileName()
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

    private void printTotals(Recording.Totals totals) {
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

    private void printTree(TreeStats stats) {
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

    private ObjectNode json(boolean holds, Recording.Totals totals) {
        return Json.object()
                .put("verdict", holds ? "holds" : "violated")
                .put("applied", totals.applied())
                .put("rejected", totals.rejected())
                .put("liveKeys", totals.liveKeys())
                .put("snapshotsChecked", totals.snapshots())
                .put("getsChecked", totals.gets())
                .put("rowsChecked", totals.rows())
                .put("keys", workload.keyType().name())
                .put("seed", options.seed)
                .put("seconds", seconds(totals))
                .put("writesPerSecond", writesPerSecond(totals));
    }

    private ObjectNode addViolation(ObjectNode report, String rule, String explanation) {
        return report.put("rule", rule).put("explanation", explanation).put("again", options.again());
    }

    /** Returns where the finding's operations stand in the history file. */
    @SuppressWarnings("ReferenceEquality") // Two calls can be equal in every field.
    private static <K, V> List<Integer> linesOf(Finding<K, V> finding, Recording<K, V> recording) {
        List<? extends Operation<K, V>> all = recording.history().operations();
        return finding.operations().stream()
                .map(wanted -> 1
                        + IntStream.range(0, all.size())
                                .filter(i -> all.get(i) == wanted)
                                .findFirst()
                                .orElseThrow())
                .toList();
    }

    private static double seconds(Recording.Totals totals) {
        return totals.elapsed().toNanos() / 1e9;
    }

    private static long writesPerSecond(Recording.Totals totals) {
        return Math.round((totals.applied() + totals.rejected()) / seconds(totals));
    }

    private static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    private void row(String label, String format, Object... arguments) {
        out.printf("  %-13s%s%n", label, String.format(Locale.ROOT, format, arguments));
    }
}
