package org.cmvbt.cli.internal.spec;

import static java.util.Locale.ROOT;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cmvbt.cli.internal.command.Launcher;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.tla.internal.check.Model;
import org.cmvbt.tla.internal.check.ModelChecker;
import org.cmvbt.tla.internal.check.ModelResult;
import org.cmvbt.tla.internal.link.Link;
import org.jspecify.annotations.Nullable;

/** What {@code cmvbt spec} found, as text and as JSON. */
final class SpecReport {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Fields(
            boolean asExpected,
            List<ModelFields> models,
            Set<String> actionsNeverTaken,
            @Nullable LinkFields specToCode,
            @Nullable LinkFields codeToSpec) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record ModelFields(
            String name,
            String bounds,
            Verdict expected,
            @Nullable Verdict verdict,
            long distinctStates,
            @Nullable String neverReaches,
            @Nullable String property,
            @Nullable List<String> story) {
        static ModelFields of(ModelResult it) {
            return new ModelFields(
                    it.model().name(),
                    it.model().bounds(),
                    it.model().expected(),
                    it.verdict(),
                    it.distinctStates(),
                    it.missed(),
                    it.violated(),
                    it.violated() == null ? null : it.story());
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record LinkFields(
            Verdict verdict,
            long runs,
            long steps,
            @Nullable String mismatch) {}

    private SpecReport() {}

    static Report list(List<Model> models) {
        return Report.listing(
                "models",
                models.stream()
                        .map(it -> new ModelFields(
                                it.name(), it.bounds(), it.expected(), null, it.distinctStates(), null, null, null))
                        .toList(),
                models.stream()
                        .map(it -> String.format(
                                ROOT,
                                "%-28s %-8s %,10d states  %s",
                                it.name(),
                                it.expected(),
                                it.distinctStates(),
                                it.bounds()))
                        .toList());
    }

    /** Prints a model's line. Its counterexample follows if that is a surprise, or if it is asked for. */
    static void printOutcome(ModelResult outcome, boolean withStory, PrintWriter out) {
        Model model = outcome.model();
        String note = outcome.violated() == null ? "" : "  " + outcome.violated();
        if (outcome.missed() != null) {
            note += "  UNEXPECTED: it never reaches " + outcome.missed();
        } else if (!outcome.isAsExpected()) {
            note += "  UNEXPECTED: it should " + (model.violates() == null ? "hold" : "violate " + model.violates());
        } else if (outcome.verdict() == Verdict.VIOLATED) {
            note += ", as expected";
        } else if (outcome.distinctStates() != model.distinctStates()) {
            note += String.format(ROOT, "  (the manifest says %,d)", model.distinctStates());
        }
        out.printf(
                ROOT, "%-28s %-8s %,10d states%s%n", model.name(), outcome.verdict(), outcome.distinctStates(), note);
        if (!outcome.story().isEmpty() && (withStory || !outcome.isAsExpected())) {
            out.println();
            outcome.story().forEach(line -> out.println("  " + line));
            out.println();
        }
    }

    /** Only {@code everything}, the whole standard profile, has to take every action. */
    static Report of(
            List<ModelResult> outcomes,
            boolean everything,
            Link.@Nullable Result specToCode,
            Link.@Nullable Result codeToSpec) {
        List<String> lines = new ArrayList<>();
        long expected = outcomes.stream().filter(ModelResult::isAsExpected).count();
        if (outcomes.size() > 1) {
            long states =
                    outcomes.stream().mapToLong(ModelResult::distinctStates).sum();
            lines.add(String.format(
                    ROOT,
                    "%d of %d verdicts are as expected, over %,d distinct states.",
                    expected,
                    outcomes.size(),
                    states));
        }
        Set<String> neverTaken = everything ? ModelChecker.actionsNeverTaken(outcomes) : Set.of();
        if (!neverTaken.isEmpty()) {
            lines.add("No model ever takes these actions: " + String.join(", ", neverTaken));
        }
        LinkFields replayed = link(specToCode, "Spec to code: ", "behaviours replayed", lines);
        LinkFields accepted = link(codeToSpec, "Code to spec: ", "traces accepted", lines);
        if (everything) {
            lines.add("To read a counterexample, name its model: " + Launcher.name() + " spec sibling-unlatched");
        }
        boolean asExpected = expected == outcomes.size()
                && neverTaken.isEmpty()
                && Stream.of(replayed, accepted).allMatch(link -> link == null || link.mismatch() == null);
        return new Report(
                Verdict.of(asExpected),
                lines,
                new Fields(
                        asExpected, outcomes.stream().map(ModelFields::of).toList(), neverTaken, replayed, accepted));
    }

    private static @Nullable LinkFields link(
            Link.@Nullable Result link, String direction, String runs, List<String> lines) {
        if (link == null) {
            return null;
        }
        String agreed = String.format(ROOT, "%,d %s, with %,d steps.", link.runs(), runs, link.steps());
        lines.add(direction + link.mismatch().map(how -> "VIOLATED in " + how).orElse(agreed));
        return new LinkFields(
                Verdict.of(link.mismatch().isEmpty()),
                link.runs(),
                link.steps(),
                link.mismatch().orElse(null));
    }
}
