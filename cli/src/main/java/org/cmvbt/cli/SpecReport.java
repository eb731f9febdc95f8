package org.cmvbt.cli;

import static java.util.Locale.ROOT;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmvbt.tla.internal.check.Model;
import org.cmvbt.tla.internal.check.Outcome;
import org.cmvbt.tla.internal.check.Verdict;
import org.cmvbt.tla.internal.link.Link;

/**
 * What {@code cmvbt spec} found, as text or JSON.
 *
 * @param links the directions of the link that were checked, by their field in the JSON
 */
record SpecReport(List<Outcome> outcomes, Set<String> neverTaken, Map<String, Link.Result> links) {
    static final String SPEC_TO_CODE = "specToCode";
    static final String CODE_TO_SPEC = "codeToSpec";

    boolean isAsExpected() {
        return outcomes.stream().allMatch(Outcome::isAsExpected)
                && neverTaken.isEmpty()
                && links.values().stream().allMatch(link -> link.mismatch().isEmpty());
    }

    static void list(List<Model> models, boolean json, PrintWriter out) {
        if (json) {
            ObjectNode object = Json.object();
            ArrayNode array = object.putArray("models");
            models.forEach(model -> describe(model, array).put("distinctStates", model.distinctStates()));
            Json.print(object, out);
            return;
        }
        for (Model model : models) {
            out.printf(
                    ROOT,
                    "%-28s %-8s %,9d states  %s%n",
                    model.name(),
                    model.expected(),
                    model.distinctStates(),
                    model.bounds());
        }
    }

    /** Prints a model's line. Its counterexample follows if that is a surprise, or if it is asked for. */
    static void printOutcome(Outcome outcome, boolean withStory, PrintWriter out) {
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
        out.printf(ROOT, "%-28s %-8s %,9d states%s%n", model.name(), outcome.verdict(), outcome.distinctStates(), note);
        if (!outcome.story().isEmpty() && (withStory || !outcome.isAsExpected())) {
            out.println();
            outcome.story().forEach(line -> out.println("  " + line));
            out.println();
        }
    }

    void printSummary(boolean withHint, PrintWriter out) {
        if (outcomes.size() > 1) {
            out.printf(
                    ROOT,
                    "%d of %d verdicts are as expected, over %,d distinct states.%n",
                    outcomes.stream().filter(Outcome::isAsExpected).count(),
                    outcomes.size(),
                    outcomes.stream().mapToLong(Outcome::distinctStates).sum());
        }
        if (!neverTaken.isEmpty()) {
            out.println("No model ever takes these actions: " + String.join(", ", neverTaken));
        }
        links.forEach((direction, link) -> {
            boolean replayed = direction.equals(SPEC_TO_CODE);
            String agreed = String.format(
                    ROOT,
                    "%,d %s, with %,d steps.",
                    link.runs(),
                    replayed ? "behaviours replayed" : "traces accepted",
                    link.steps());
            out.println((replayed ? "Spec to code: " : "Code to spec: ")
                    + link.mismatch().map(how -> "VIOLATED in " + how).orElse(agreed));
        });
        if (withHint) {
            out.println("To read a counterexample, name its model: " + Launcher.name() + " spec sibling-unlatched");
        }
    }

    ObjectNode asJson() {
        ObjectNode object = Json.object().put("asExpected", isAsExpected());
        ArrayNode models = object.putArray("models");
        for (Outcome outcome : outcomes) {
            ObjectNode entry = describe(outcome.model(), models)
                    .put("verdict", outcome.verdict().toString())
                    .put("distinctStates", outcome.distinctStates());
            if (outcome.missed() != null) {
                entry.put("neverReaches", outcome.missed());
            }
            if (outcome.violated() != null) {
                entry.put("property", outcome.violated());
                outcome.story().forEach(entry.putArray("story")::add);
            }
        }
        neverTaken.forEach(object.putArray("actionsNeverTaken")::add);
        links.forEach((direction, link) -> {
            Verdict verdict = link.mismatch().isEmpty() ? Verdict.HOLDS : Verdict.VIOLATED;
            ObjectNode entry = object.putObject(direction)
                    .put("verdict", verdict.toString())
                    .put("runs", link.runs())
                    .put("steps", link.steps());
            link.mismatch().ifPresent(how -> entry.put("mismatch", how));
        });
        return object;
    }

    private static ObjectNode describe(Model model, ArrayNode models) {
        return models.addObject()
                .put("name", model.name())
                .put("bounds", model.bounds())
                .put("expected", model.expected().toString());
    }
}
