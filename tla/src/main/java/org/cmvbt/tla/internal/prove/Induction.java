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
import java.util.stream.Stream;
import org.cmvbt.tla.internal.check.Comments;
import org.cmvbt.tla.internal.check.Proof;
import org.cmvbt.tla.internal.prove.Obligation.Kind;
import org.cmvbt.tla.internal.smt.Formula;
import org.cmvbt.tla.internal.smt.Theory;
import org.cmvbt.tla.internal.tlc.Specs;

/**
 * A proof by induction over the steps, cut into obligations: the invariant holds at first, each action keeps each of its
 * conjuncts, and the goals follow from it.
 */
public record Induction(Proof proof, List<Statement> goals, List<Statement> invariant, List<Obligation> obligations) {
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

        List<Formula> start = List.of(assumed, theory.formula("Init"));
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
            List<Formula> step = plus(known, action.formula());
            obligations.add(obligation(name + " is possible", Kind.POSSIBILITY, step, theory));
            for (int i = 0; i < conjuncts.size(); i++) {
                obligations.add(claim(name + " keeps " + conjuncts.get(i), step, after.get(i), theory));
            }
            for (Formula goal : stepGoals) {
                obligations.add(claim(name + " obeys " + goal.name(), step, goal, theory));
            }
        }
        goals.stream()
                .filter(goal -> !theory.isAboutSteps(goal))
                .forEach(
                        goal -> obligations.add(claim("Invariant gives " + goal, known, theory.formula(goal), theory)));

        Comments comments = new Comments(modules.values(), "");
        return new Induction(proof, statements(goals, comments), statements(conjuncts, comments), obligations);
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
