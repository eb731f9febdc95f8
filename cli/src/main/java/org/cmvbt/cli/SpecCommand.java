package org.cmvbt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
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
import org.cmvbt.tla.internal.check.Proof;
import org.cmvbt.tla.internal.link.Link;
import org.cmvbt.tla.internal.prove.Induction;
import org.cmvbt.tla.internal.prove.Prover;
import org.cmvbt.tla.internal.tlc.NoVerdictException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cmvbt spec}. */
@Command(
        name = "spec",
        header = "Model-checks the TLA+ specs, or proves them.",
        description = {
            "Without arguments it checks all models but the deep ones, which takes a few minutes, and fails if no"
                    + " model takes some action. A model with a known fault must be violated. Name it to read its"
                    + " counterexample.",
            "",
            "With --prove, a solver proves four of the specs for any number of threads. Name a proof to read its"
                    + " invariant. In a checkout, the first use downloads the solver, which is 63 MB.",
            "",
            "Exit status: 0 if every verdict is the expected one, 1 if not, 2 for bad usage, 3 if TLC or the solver"
                    + " reached no verdict.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  ./cmvbt spec sibling-unlatched",
            "  ./cmvbt spec --link --seed 7",
            "  ./cmvbt spec --prove watermark"
        })
final class SpecCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec command;

    @Parameters(
            paramLabel = "NAME",
            description = "A model, or a fault, which stands for all its models. With --prove, a proof.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--list", description = "List the models and their bounds, or the proofs, and check nothing.")
    private boolean list;

    @Option(names = "--deep", description = "Check the deep profile, with more threads. It takes much longer.")
    private boolean deep;

    @Option(
            names = "--link",
            description = "Replay the spec's behaviours on the Java tree, and check its traces against the spec.")
    private boolean link;

    @Option(names = "--seed", paramLabel = "N", description = "The seed for --link (default: ${DEFAULT-VALUE}).")
    private long seed = Link.SEED;

    @Option(names = "--prove", description = "Discharge the proofs, instead of checking models.")
    private boolean prove;

    @Option(
            names = "--smt",
            paramLabel = "DIR",
            description = "With --prove, also write each obligation to DIR/PROOF, in SMT-LIB for another solver.")
    private @Nullable Path smt;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "With --prove, how long the solver may take for one obligation (default: ${DEFAULT-VALUE}).")
    private double timeout = 60;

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
        if (prove && (deep || link)) {
            throw CommandFailure.badInput("--prove checks no models, so it does not go with --deep or --link");
        }
        if ((!prove || list)
                && (smt != null || command.commandLine().getParseResult().hasMatchedOption("--timeout"))) {
            throw CommandFailure.badInput("--smt and --timeout need --prove, without --list");
        }
        if (!(timeout >= 0.001 && timeout <= 86_400)) {
            throw CommandFailure.badInput("--timeout must be from 0.001 to 86400 seconds");
        }
        try {
            PrintWriter out = command.commandLine().getOut();
            return prove ? prove(Manifest.load(), out) : run(Manifest.load(), out);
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

    private int prove(Manifest manifest, PrintWriter out) {
        List<Proof> proofs = names.isEmpty() ? manifest.proofs() : chosenProofs(manifest);
        if (list) {
            ProofReport.list(proofs, json, out);
            return ExitStatus.HOLDS;
        }
        List<Induction> inductions = proofs.stream().map(Induction::of).toList();
        if (smt != null) {
            export(inductions, smt);
        }
        PrintWriter err = command.commandLine().getErr();
        err.println("Discharging " + proofs.size() + (proofs.size() == 1 ? " proof" : " proofs") + " with Z3");
        List<Prover.Result> results = new ArrayList<>();
        for (Induction induction : inductions) {
            Prover.Result result = Prover.prove(induction, Duration.ofMillis(Math.round(timeout * 1000)));
            ProofReport.printResult(result, !names.isEmpty(), json ? err : out);
            results.add(result);
        }
        ProofReport report = new ProofReport(results);
        if (json) {
            Json.print(report.asJson(), out);
        } else if (names.isEmpty()) {
            report.printSummary(out);
        }
        return report.isAsExpected() ? ExitStatus.HOLDS : ExitStatus.VIOLATED;
    }

    private static void export(List<Induction> inductions, Path folder) {
        try {
            for (Induction induction : inductions) {
                induction.export(folder);
            }
        } catch (IOException e) {
            throw CommandFailure.badInput("cannot write the obligations to " + folder + ": " + e);
        }
    }

    private List<Proof> chosenProofs(Manifest manifest) {
        List<String> known = manifest.proofs().stream().map(Proof::name).toList();
        return names.stream()
                .distinct()
                .map(name -> manifest.proof(name).orElseThrow(() -> unknown("proof", name, known, "--prove --list")))
                .toList();
    }

    private static CommandFailure unknown(String kind, String name, List<String> known, String listing) {
        return CommandFailure.badInput("there is no " + kind + " '" + name.replaceAll("\\p{Cc}", "?") + "'"
                + Suggestion.inPassing(name, known) + "; 'cmvbt spec " + listing + "' shows them all");
    }

    private List<Model> chosen(Manifest manifest) {
        Set<Model> models = new LinkedHashSet<>();
        for (String name : names) {
            List<Model> named = manifest.named(name);
            if (named.isEmpty()) {
                throw unknown("model", name, names(manifest), "--list");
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
