package org.cmvbt.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cmvbt.tla.internal.check.Manifest;
import org.cmvbt.tla.internal.check.Model;
import org.cmvbt.tla.internal.check.ModelChecker;
import org.cmvbt.tla.internal.check.Outcome;
import org.cmvbt.tla.internal.link.Link;
import org.cmvbt.tla.internal.tlc.NoVerdictException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cmvbt spec}. */
@Command(
        name = "spec",
        header = "Model-checks the TLA+ specs.",
        description = {
            "Without arguments it checks all models but the deep ones, which takes a minute or two, and fails if no"
                    + " model takes some action. A model with a known fault must be violated. Name it to read its"
                    + " counterexample.",
            "",
            "Exit status: 0 if every verdict is the expected one, 1 if not, 2 for bad usage, 3 if TLC reached no"
                    + " verdict.",
            ""
        },
        footer = {"", "Examples:", "  ./cmvbt spec sibling-unlatched", "  ./cmvbt spec --link --seed 7"})
final class SpecCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec command;

    @Parameters(paramLabel = "NAME", description = "A model, or a fault, which stands for all its models.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--list", description = "List the models and their bounds, and check nothing.")
    private boolean list;

    @Option(names = "--deep", description = "Check the deep profile, with three writers. It takes several minutes.")
    private boolean deep;

    @Option(
            names = "--link",
            description = "Replay the spec's behaviours on the Java tree, and check its traces against the spec.")
    private boolean link;

    @Option(names = "--seed", paramLabel = "N", description = "The seed for --link (default: ${DEFAULT-VALUE}).")
    private long seed = Link.SEED;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        if (!link && command.commandLine().getParseResult().hasMatchedOption("--seed")) {
            throw CommandFailure.badInput("--seed needs --link, since model checking is not random");
        }
        if (list && link) {
            throw CommandFailure.badInput("--list checks nothing, so it does not go with --link");
        }
        try {
            return run(Manifest.load(), command.commandLine().getOut());
        } catch (NoVerdictException e) {
            throw CommandFailure.noVerdict(String.valueOf(e.getMessage()));
        }
    }

    private int run(Manifest manifest, PrintWriter out) {
        boolean everything = names.isEmpty() && !deep && !link;
        if (list) {
            SpecReport.list(everything ? manifest.models() : chosen(manifest), json, out);
            return ExitStatus.HOLDS;
        }
        List<Model> models = everything ? manifest.standard() : chosen(manifest);
        PrintWriter err = command.commandLine().getErr();
        if (!models.isEmpty()) {
            err.println("Checking " + models.size() + (models.size() == 1 ? " model" : " models") + " with TLC");
        }
        List<Outcome> outcomes = ModelChecker.checkAll(
                models, outcome -> SpecReport.printOutcome(outcome, !names.isEmpty(), json ? err : out));
        Map<String, Link.Result> links = new LinkedHashMap<>();
        if (link) {
            err.println("Replaying " + Link.BEHAVIOURS + " behaviours of the spec on the tree");
            links.put(SpecReport.SPEC_TO_CODE, Link.specToCode(Link.BEHAVIOURS, seed));
            err.println("Checking " + Link.TRACES + " traces of the tree against the spec");
            links.put(SpecReport.CODE_TO_SPEC, Link.codeToSpec(Link.TRACES, seed));
        }
        Set<String> neverTaken = everything ? ModelChecker.actionsNeverTaken(outcomes) : Set.of();
        SpecReport report = new SpecReport(outcomes, neverTaken, links);
        if (json) {
            Json.print(report.asJson(), out);
        } else {
            report.printSummary(everything, out);
        }
        return report.isAsExpected() ? ExitStatus.HOLDS : ExitStatus.VIOLATED;
    }

    private List<Model> chosen(Manifest manifest) {
        Set<Model> models = new LinkedHashSet<>();
        for (String name : names) {
            List<Model> named = manifest.named(name);
            if (named.isEmpty()) {
                throw CommandFailure.badInput("there is no model '" + name.replaceAll("\\p{Cc}", "?") + "'"
                        + Suggestion.inPassing(name, names(manifest)) + "; 'cmvbt spec --list' shows them all");
            }
            models.addAll(named);
        }
        if (deep) {
            models.addAll(manifest.deep());
        }
        return List.copyOf(models);
    }

    private static List<String> names(Manifest manifest) {
        return manifest.models().stream()
                .flatMap(model -> Stream.concat(Stream.of(model.name()), Stream.ofNullable(model.fault())))
                .toList();
    }
}
