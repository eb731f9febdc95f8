package org.cmvbt.tla.internal.prove;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cmvbt.tla.internal.check.Comments;
import org.cmvbt.tla.internal.check.Proof;
import org.cmvbt.tla.internal.prove.Obligation.Kind;
import org.cmvbt.tla.internal.smt.Formula;
import org.cmvbt.tla.internal.smt.Theory;
import org.cmvbt.tla.internal.tlc.Specs;

/**
 * A proof by induction over the steps, cut into obligations: the invariant holds at first, each action keeps each of its
 * conjuncts, and the goals follow from it. Each formula must also be defined wherever it is used.
 *
 * @param assumptions what it takes for granted, and which definitions it replaces
 */
public record Induction(
        Proof proof,
        List<String> assumptions,
        List<Statement> goals,
        List<Statement> invariant,
        List<Obligation> obligations) {
    /** A named formula, with the first sentence of the spec's comment on it. */
    public record Statement(String name, String sentence) {}

    public static Induction of(Proof proof) {
        return of(proof, Specs.modulesOf(proof.module()));
    }

    static Induction of(Proof proof, Map<String, String> modules) {
        Theory theory = new Theory(modules, proof.module(), proof.replace());
        List<String> conjuncts = theory.conjunctsOf("Invariant");
        List<String> goals = theory.conjunctsOf("Goals");
        Formula assumed = theory.formula("Assumed");
        List<Formula> before = conjuncts.stream().map(theory::formula).toList();
        List<Formula> after = conjuncts.stream().map(theory::primed).toList();
        List<Formula> stepGoals =
                goals.stream().filter(theory::isAboutSteps).map(theory::formula).toList();
        List<Obligation> obligations = new ArrayList<>();

        BiConsumer<List<Formula>, Formula> define = (hypotheses, defined) -> {
            if (!defined.isTrivial()) {
                obligations.add(claim(defined.name(), hypotheses, defined, theory));
            }
        };
        define.accept(List.of(), theory.defined("Assumed"));
        define.accept(List.of(assumed), theory.defined("Init"));
        define.accept(List.of(assumed), theory.defined("Invariant"));
        List<Formula> start = List.of(assumed, theory.init());
        obligations.add(obligation("Init is possible", Kind.POSSIBILITY, start, theory));
        before.forEach(conjunct -> obligations.add(claim("Init gives " + conjunct.name(), start, conjunct, theory)));

        List<Formula> known = Stream.concat(Stream.of(assumed), before.stream()).toList();
        Set<String> names = new HashSet<>();
        for (Theory.Action action : theory.actions()) {
            // The disjuncts of one definition share its name.
            String name = action.formula().name();
            for (int n = 2; !names.add(name); n++) {
                name = action.formula().name() + "#" + n;
            }
            Formula defined = action.defined();
            define.accept(known, new Formula(name + " is defined", defined.commands(), defined.smt()));
            List<Formula> step = plus(known, action.formula());
            obligations.add(obligation(name + " is possible", Kind.POSSIBILITY, step, theory));
            for (int i = 0; i < conjuncts.size(); i++) {
                obligations.add(claim(name + " keeps " + conjuncts.get(i), step, after.get(i), theory));
            }
            for (Formula goal : stepGoals) {
                obligations.add(claim(name + " obeys " + goal.name(), step, goal, theory));
            }
        }
        for (String goal : goals) {
            if (theory.isAboutSteps(goal)) {
                define.accept(Stream.concat(known.stream(), after.stream()).toList(), theory.defined(goal));
            } else {
                define.accept(known, theory.defined(goal));
                obligations.add(claim("Invariant gives " + goal, known, theory.formula(goal), theory));
            }
        }

        List<String> assumptions = new ArrayList<>(theory.assumptions());
        new TreeMap<>(proof.replace())
                .forEach((old, replacement) -> assumptions.add(replacement + " stands for " + old));

        Comments comments = new Comments(modules.values(), "");
        return new Induction(
                proof, assumptions, statements(goals, comments), statements(conjuncts, comments), obligations);
    }

    /** Writes one file for each obligation, into a folder that has the proof's name. */
    public void export(Path parent) throws IOException {
        Path folder = Files.createDirectories(parent.resolve(proof.name()));
        for (Obligation obligation : obligations) {
            Files.writeString(folder.resolve(obligation.name().replace(' ', '-') + ".smt2"), obligation.script());
        }
    }

    private static Obligation claim(String name, List<Formula> hypotheses, Formula claim, Theory theory) {
        return obligation(name, Kind.CLAIM, plus(hypotheses, claim.negated()), theory);
    }

    private static Obligation obligation(String name, Kind kind, List<Formula> formulas, Theory theory) {
        String head = "; " + name + ", if the answer is " + kind.answer + ".\n" + theory.preamble();
        return new Obligation(
                name, kind, formulas.stream().map(Formula::asserted).collect(joining("", head, "(check-sat)\n")));
    }

    private static List<Formula> plus(List<Formula> formulas, Formula last) {
        return Stream.concat(formulas.stream(), Stream.of(last)).toList();
    }

    private static List<Statement> statements(List<String> names, Comments comments) {
        return names.stream()
                .map(name -> new Statement(name, comments.on(name).orElse("")))
                .toList();
    }
}
