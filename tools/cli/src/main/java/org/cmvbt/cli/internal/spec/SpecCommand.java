package org.cmvbt.cli.internal.spec;

import static org.cmvbt.cli.internal.command.BadInputException.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.cli.internal.command.Subcommand;
import org.cmvbt.cli.internal.command.Suggestion;
import org.cmvbt.shared.internal.report.Words;
import org.cmvbt.tla.internal.check.Manifest;
import org.cmvbt.tla.internal.check.Model;
import org.cmvbt.tla.internal.check.ModelChecker;
import org.cmvbt.tla.internal.check.ModelResult;
import org.cmvbt.tla.internal.check.Proof;
import org.cmvbt.tla.internal.link.Link;
import org.cmvbt.tla.internal.prove.Induction;
import org.cmvbt.tla.internal.prove.Prover;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
public final class SpecCommand extends Subcommand {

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

    @Override
    public Integer call() {
        refuseIf(!link && isGiven("--seed"), "--seed needs --link, since model checking is not random");
        refuseIf(list && link, "--list checks nothing, so it does not go with --link");
        refuseIf(prove && (deep || link), "--prove checks no models, so it does not go with --deep or --link");
        refuseIf(
                (!prove || list) && (smt != null || isGiven("--timeout")),
                "--smt and --timeout need --prove, without --list");
        refuseIf(!(timeout >= 0.001 && timeout <= 86_400), "--timeout must be from 0.001 to 86400 seconds");
        return print(prove ? prove(Manifest.load()) : run(Manifest.load()));
    }

    private Report run(Manifest manifest) {
        boolean everything = names.isEmpty() && !deep && !link;
        if (list) {
            return SpecReport.list(everything ? manifest.models() : chosen(manifest));
        }
        List<Model> models = everything ? manifest.standard() : chosen(manifest);
        if (!models.isEmpty()) {
            err().println("Checking " + Words.count(models.size(), "model") + " with TLC");
        }
        List<ModelResult> outcomes =
                ModelChecker.checkAll(models, outcome -> SpecReport.printOutcome(outcome, !names.isEmpty(), interim()));
        Link.Result specToCode = null;
        Link.Result codeToSpec = null;
        if (link) {
            err().println("Replaying " + Link.BEHAVIOURS + " behaviours of the spec on the tree");
            specToCode = Link.specToCode(Link.BEHAVIOURS, seed);
            err().println("Checking " + Link.TRACES + " traces of the tree against the spec");
            codeToSpec = Link.codeToSpec(Link.TRACES, seed);
        }
        return SpecReport.of(outcomes, everything, specToCode, codeToSpec);
    }

    private Report prove(Manifest manifest) {
        List<Proof> proofs = names.isEmpty() ? manifest.proofs() : chosenProofs(manifest);
        if (list) {
            return ProofReport.list(proofs);
        }
        List<Induction> inductions = proofs.stream().map(Induction::of).toList();
        if (smt != null) {
            export(inductions, smt);
        }
        err().println("Discharging " + Words.count(proofs.size(), "proof") + " with Z3");
        List<Prover.Result> results = new ArrayList<>();
        for (Induction induction : inductions) {
            Prover.Result result = Prover.prove(induction, Duration.ofMillis(Math.round(timeout * 1000)));
            ProofReport.printResult(result, !names.isEmpty(), interim());
            results.add(result);
        }
        return ProofReport.of(results, names.isEmpty());
    }

    private static void export(List<Induction> inductions, Path folder) {
        try {
            for (Induction induction : inductions) {
                induction.export(folder);
            }
        } catch (IOException e) {
            throw new BadInputException("cannot write the obligations to " + folder + ": " + e);
        }
    }

    private List<Proof> chosenProofs(Manifest manifest) {
        List<String> known = manifest.proofs().stream().map(Proof::name).toList();
        return names.stream()
                .distinct()
                .map(name -> manifest.proof(name).orElseThrow(() -> unknown("proof", name, known, "--prove --list")))
                .toList();
    }

    private static BadInputException unknown(String kind, String name, List<String> known, String listing) {
        return new BadInputException("there is no " + kind + " '" + Words.printable(name) + "'"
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
