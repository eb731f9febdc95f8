package org.cmvbt.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.cmvbt.model.internal.call.Call;
import org.cmvbt.model.internal.call.Verdict;
import org.cmvbt.model.internal.call.VerdictPage;
import org.cmvbt.model.internal.history.HistoryFile;
import org.cmvbt.model.internal.history.Notation;
import org.cmvbt.model.internal.history.TimelinePage;
import org.cmvbt.model.internal.history.Violation;
import org.cmvbt.model.internal.jepsen.JepsenFile;
import org.cmvbt.model.internal.transaction.Level;
import org.jspecify.annotations.Nullable;

/** The verdict of {@code cmvbt check}, as text, as JSON and as a page. */
sealed interface CheckReport {
    String NO_ORDER = "Nothing in this history precedes anything else, so little was checked.";

    int exitStatus();

    /** Returns what limits the worth of the verdict. */
    List<String> warnings();

    void print(PrintWriter out);

    ObjectNode json();

    String page(String source, List<String> warnings) throws IOException;

    /** On a history with versions. */
    record Versioned(HistoryFile file, @Nullable Violation<Object, Object> violation) implements CheckReport {
        @Override
        public int exitStatus() {
            return violation == null ? ExitStatus.HOLDS : ExitStatus.VIOLATED;
        }

        @Override
        public List<String> warnings() {
            return violation == null && !file.history().anyPrecedes()
                    ? List.of(NO_ORDER + " Is the clock too coarse?")
                    : List.of();
        }

        @Override
        public void print(PrintWriter out) {
            if (violation == null) {
                int count = file.history().operations().size();
                out.printf(Locale.ROOT, "holds: no rule is broken in %,d operation%s%n", count, count == 1 ? "" : "s");
                return;
            }
            out.println("violated: " + violation.rule().id());
            out.println(violation.explanation());
            out.println();
            Notation<Object, Object> notation = file.history().notation();
            file.linesOf(violation)
                    .forEach((line, operation) -> out.printf(
                            Locale.ROOT,
                            "  line %d, from %d to %d: %s -> %s%n",
                            line,
                            operation.start(),
                            operation.end(),
                            notation.call(operation),
                            notation.outcome(operation)));
            out.println();
            out.println("The rule: " + violation.rule().promise());
            file.hint(violation).ifPresent(hint -> out.printf("%nHint: %s%n", hint));
        }

        @Override
        public ObjectNode json() {
            ObjectNode report = Json.object()
                    .put("verdict", violation == null ? "holds" : "violated")
                    .put("operations", file.history().operations().size());
            if (violation != null) {
                report.put("rule", violation.rule().id());
                file.linesOf(violation).keySet().forEach(report.putArray("lines")::add);
                report.put("explanation", violation.explanation());
                file.hint(violation).ifPresent(hint -> report.put("hint", hint));
            }
            return report;
        }

        @Override
        public String page(String source, List<String> warnings) throws IOException {
            if (violation == null) {
                return TimelinePage.holds(source, file, warnings);
            }
            List<String> notes = new ArrayList<>(warnings);
            file.hint(violation).ifPresent(notes::add);
            return TimelinePage.violated(source, file, violation, notes);
        }
    }

    /** On a history in Jepsen's format. */
    record Jepsen(JepsenFile file, Level level, Verdict verdict) implements CheckReport {
        @Override
        public int exitStatus() {
            if (verdict instanceof Verdict.Undecided) {
                return ExitStatus.NO_VERDICT;
            }
            return verdict instanceof Verdict.Holds ? ExitStatus.HOLDS : ExitStatus.VIOLATED;
        }

        @Override
        public List<String> warnings() {
            List<String> warnings = new ArrayList<>(file.warnings());
            if (verdict instanceof Verdict.Holds && !Call.anyPrecedes(file.calls())) {
                warnings.add(
                        file.calls().stream().anyMatch(Call::isOk)
                                ? NO_ORDER
                                : "No call in this history succeeded, so little was checked.");
            }
            return warnings;
        }

        @Override
        public void print(PrintWriter out) {
            if (verdict instanceof Verdict.Holds holds) {
                out.println("holds: " + holds.summary());
            } else if (verdict instanceof Verdict.Undecided undecided) {
                out.println("no verdict: " + undecided.reason());
                out.println("JAVA_OPTS=-Xmx8g allows more memory"
                        + (file.hasTransactions() ? "." : ", and --seconds more time."));
            } else if (verdict instanceof Verdict.Violated violated) {
                out.println("violated: " + violated.title());
                out.println(violated.explanation());
                out.println();
                if (!violated.cycle().isEmpty()) {
                    violated.cycle().forEach(edge -> out.println("  " + edge.sentence()));
                    out.println();
                }
                violated.calls().stream()
                        .sorted(Comparator.comparingInt(Call::number))
                        .forEach(call ->
                                out.println("  " + call.name() + ", " + file.place(call) + ": " + call.describe()));
                out.println();
                out.println("The rule: " + violated.promise());
            }
        }

        @Override
        public ObjectNode json() {
            ObjectNode report = Json.object()
                    .put(
                            "verdict",
                            switch (exitStatus()) {
                                case ExitStatus.HOLDS -> "holds";
                                case ExitStatus.VIOLATED -> "violated";
                                default -> "undecided";
                            })
                    .put("operations", file.calls().size());
            if (file.hasTransactions()) {
                report.put("isolation", level.id());
            }
            if (verdict instanceof Verdict.Undecided undecided) {
                report.put("explanation", undecided.reason());
            } else if (verdict instanceof Verdict.Violated violated) {
                report.put("rule", violated.rule());
                violated.calls().stream()
                        .flatMapToLong(file::lines)
                        .sorted()
                        .distinct()
                        .forEach(report.putArray("lines")::add);
                report.put("explanation", violated.explanation());
                if (violated.phenomenon() != null) {
                    report.put("phenomenon", violated.phenomenon());
                }
                if (!violated.cycle().isEmpty()) {
                    ArrayNode cycle = report.putArray("cycle");
                    violated.cycle()
                            .forEach(edge -> cycle.addObject()
                                    .put("from", edge.from().name())
                                    .put("to", edge.to().name())
                                    .put("kind", edge.kind())
                                    .put("explanation", edge.sentence()));
                }
            }
            return report;
        }

        @Override
        public String page(String source, List<String> warnings) throws IOException {
            return VerdictPage.of(source, verdict, file::place, warnings);
        }
    }
}
