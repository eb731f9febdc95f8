package org.cmvbt.cli.internal.check;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.formats.internal.history.HistoryFile;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.call.JudgementPage;
import org.cmvbt.jepsen.internal.format.JepsenFile;
import org.cmvbt.jepsen.internal.transaction.Level;
import org.cmvbt.model.internal.history.Notation;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Violation;
import org.cmvbt.model.internal.page.TimelinePage;
import org.cmvbt.shared.internal.report.Conclusion;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** The verdict of {@code cmvbt check}, as text, as JSON and as a page. */
sealed interface CheckReport {
    String NO_ORDER = "Nothing in this history precedes anything else, so little was checked.";

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record Fields(
            Verdict verdict,
            int operations,
            @Nullable String isolation,
            @JsonUnwrapped @Nullable Grounds grounds,
            List<String> warnings) {}

    /** Why a history does not hold. Without a verdict, there is only the explanation. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record Grounds(
            @Nullable String rule,
            List<Long> lines,
            String explanation,
            @Nullable String hint,
            @Nullable String phenomenon,
            List<EdgeFields> cycle,
            @Nullable SplitFields cases) {}

    record EdgeFields(String from, String to, String kind, String explanation) {
        static List<EdgeFields> of(List<Judgement.Edge> cycle) {
            return cycle.stream()
                    .map(edge -> new EdgeFields(edge.from().name(), edge.to().name(), edge.kind(), edge.sentence()))
                    .toList();
        }
    }

    record SplitFields(String reason, List<WayFields> ways) {
        static @Nullable SplitFields of(Judgement.@Nullable Split split) {
            return split == null
                    ? null
                    : new SplitFields(
                            split.reason(),
                            split.ways().stream()
                                    .map(way -> new WayFields(
                                            way.assumption(), EdgeFields.of(way.cycle()), of(way.further())))
                                    .toList());
        }
    }

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record WayFields(
            String assumption,
            List<EdgeFields> cycle,
            @Nullable SplitFields cases) {}

    /** Returns what limits the worth of the verdict. */
    List<String> warnings();

    Report report(List<String> warnings);

    String page(String source, List<String> warnings) throws IOException;

    /** On a history with versions. */
    record Versioned(HistoryFile file, @Nullable Violation<Object, Object> violation) implements CheckReport {
        @Override
        public List<String> warnings() {
            return violation == null && !file.history().anyPrecedes()
                    ? List.of(NO_ORDER + " Is the clock too coarse?")
                    : List.of();
        }

        @Override
        public Report report(List<String> warnings) {
            int count = file.history().operations().size();
            if (violation == null) {
                return new Report(
                        Verdict.HOLDS,
                        List.of("holds: no rule is broken in " + Words.count(count, "operation")),
                        new Fields(Verdict.HOLDS, count, null, null, warnings));
            }
            SortedMap<Long, Operation<Object, Object>> shown = new TreeMap<>();
            violation.operations().forEach(operation -> shown.put(file.lineOf(operation), operation));
            List<String> lines =
                    new ArrayList<>(List.of("violated: " + violation.rule().id(), violation.explanation(), ""));
            Notation<Object, Object> notation = file.history().notation();
            shown.forEach((line, it) -> lines.add("  line %s, from %s to %s: %s -> %s"
                    .formatted(line, it.start(), it.end(), notation.call(it), notation.outcome(it))));
            lines.addAll(List.of("", "The rule: " + violation.rule().promise()));
            String hint = file.hint(violation).orElse(null);
            if (hint != null) {
                lines.addAll(List.of("", "Hint: " + hint));
            }
            Grounds grounds = new Grounds(
                    violation.rule().id(),
                    List.copyOf(shown.keySet()),
                    violation.explanation(),
                    hint,
                    null,
                    List.of(),
                    null);
            return new Report(Verdict.VIOLATED, lines, new Fields(Verdict.VIOLATED, count, null, grounds, warnings));
        }

        @Override
        public String page(String source, List<String> warnings) throws IOException {
            if (violation == null) {
                String lead = String.format(
                        Locale.ROOT,
                        "Operations judged: %,d.",
                        file.history().operations().size());
                return TimelinePage.page(
                        Verdict.HOLDS, "All eight rules hold", source, TimelinePage.paragraph("lead", lead), warnings);
            }
            List<String> notes = Stream.concat(warnings.stream(), file.hint(violation).stream())
                    .toList();
            return TimelinePage.violated(source, violation, file.history().notation(), file::lineOf, notes);
        }
    }

    /** On a history in Jepsen's format. */
    record Jepsen(JepsenFile file, Level level, Judgement judgement) implements CheckReport {
        @Override
        public List<String> warnings() {
            List<String> warnings = new ArrayList<>(file.warnings());
            if (judgement.verdict() == Verdict.HOLDS && !ClientCall.anyPrecedes(file.calls())) {
                warnings.add(
                        file.calls().stream().anyMatch(ClientCall::isOk)
                                ? NO_ORDER
                                : "No call in this history succeeded, so little was checked.");
            }
            return warnings;
        }

        @Override
        public Report report(List<String> warnings) {
            String isolation = file.hasTransactions() ? level.id() : null;
            Fields fields = new Fields(judgement.verdict(), file.calls().size(), isolation, grounds(), warnings);
            return new Report(judgement.verdict(), lines(), fields);
        }

        private List<String> lines() {
            if (!(judgement instanceof Judgement.Violated violated)) {
                String line = new Conclusion(judgement.verdict(), judgement.explanation()).toString();
                String advice = "JAVA_OPTS=-Xmx8g allows more memory, and --seconds more time.";
                return judgement.verdict() == Verdict.HOLDS ? List.of(line) : List.of(line, advice);
            }
            List<String> lines = new ArrayList<>(List.of("violated: " + violated.title(), violated.explanation(), ""));
            if (!violated.reasoning().isEmpty()) {
                violated.reasoning().forEach(step -> lines.add("  " + step));
                lines.add("");
            }
            violated.describeCalls(file::place).forEach(call -> lines.add("  " + call));
            lines.addAll(List.of("", "The rule: " + violated.promise()));
            return lines;
        }

        private @Nullable Grounds grounds() {
            if (!(judgement instanceof Judgement.Violated violated)) {
                return judgement.verdict() == Verdict.HOLDS
                        ? null
                        : new Grounds(null, List.of(), judgement.explanation(), null, null, List.of(), null);
            }
            List<Long> numbers = violated.calls().stream()
                    .flatMapToLong(file::lines)
                    .sorted()
                    .distinct()
                    .boxed()
                    .toList();

            return new Grounds(
                    violated.rule(),
                    numbers,
                    violated.explanation(),
                    null,
                    violated.phenomenon(),
                    EdgeFields.of(violated.cycle()),
                    SplitFields.of(violated.cases()));
        }

        @Override
        public String page(String source, List<String> warnings) throws IOException {
            return JudgementPage.of(source, judgement, file::place, warnings);
        }
    }
}
