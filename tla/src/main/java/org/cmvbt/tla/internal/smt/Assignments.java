package org.cmvbt.tla.internal.smt;

import static java.util.stream.Collectors.toSet;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.cmvbt.tla.internal.smt.Term.SetOf;
import org.cmvbt.tla.internal.smt.Translator.Scope;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.SemanticNode;

/**
 * Finds the variables that a formula gives a value of their type, whichever way it comes true. The solver would give any other
 * some value of its type too, where TLA+ allows any at all. As for TLC, a value is given by {@code =}, {@code \\in},
 * {@code \\subseteq} or {@code UNCHANGED}, from variables that have theirs already.
 */
record Assignments(Translator translator, Operators operators, Symbols symbols) {
    /** Returns those of the open variables that are still open after the formula. A name has its prime. */
    Set<String> leftOpen(SemanticNode node, Scope scope, Set<String> open) {
        return Refusal.at(
                node,
                () -> translator
                        .expand(node, scope)
                        .map(meant -> leftOpen(meant.node(), meant.scope(), open))
                        .orElseGet(
                                () -> node instanceof OpApplNode application ? after(application, scope, open) : open));
    }

    private Set<String> after(OpApplNode node, Scope scope, Set<String> open) {
        List<SemanticNode> operands = List.of(node.getArgs());
        String name = ParsedModule.nameOf(node);
        return switch (name) {
            case "FALSE" -> Set.of();
            case "$ConjList", "\\land" -> {
                Set<String> rest = open;
                for (SemanticNode conjunct : operands) {
                    rest = leftOpen(conjunct, scope, rest);
                }
                yield rest;
            }
            case "$DisjList", "\\lor" -> afterAny(List.of(), operands, scope, open);
            case "$IfThenElse" -> afterAny(operands.subList(0, 1), operands.subList(1, 3), scope, open);
            case "$Case" -> afterAny(parts(operands, 0), parts(operands, 1), scope, open);
            case "$BoundedExists" -> afterExists(node, scope, open);
            case "UNCHANGED" -> without(translator.term(operands.get(0), scope.next()), open);
            case "=" ->
                assign(
                        name,
                        operands.get(1),
                        operands.get(0),
                        scope,
                        assign(name, operands.get(0), operands.get(1), scope, open));
            case "\\in", "\\subseteq" -> assign(name, operands.get(0), operands.get(1), scope, open);
            default -> open;
        };
    }

    private Set<String> afterAny(List<SemanticNode> guards, List<SemanticNode> ways, Scope scope, Set<String> open) {
        if (dependsOn(open, () -> guards.forEach(guard -> translator.term(guard, scope)))) {
            return open;
        }
        return ways.stream().flatMap(way -> leftOpen(way, scope, open).stream()).collect(toSet());
    }

    private Set<String> afterExists(OpApplNode node, Scope scope, Set<String> open) {
        Scope inner = scope;
        for (ParsedModule.Binder binder : ParsedModule.binders(node)) {
            Supplier<SetOf> range = () -> translator.term(binder.range(), scope).as(SetOf.class);
            if (range.get().sample() == null) {
                return Set.of();
            }
            Term member = symbols.unknown("member", range.get().sample());
            if (dependsOn(open, () -> range.get().contains().of(member))) {
                return open;
            }
            inner = inner.with(binder.name(), primed -> member);
        }
        return leftOpen(node.getArgs()[0], inner, open);
    }

    private Set<String> assign(
            String relation, SemanticNode target, SemanticNode source, Scope scope, Set<String> open) {
        Term variable = translator.term(target, scope);
        Set<String> rest = without(variable, open);
        Runnable relate = () -> operators.builtIn(relation, List.of(variable, translator.term(source, scope)));
        return rest.equals(open) || dependsOn(open, relate) ? open : rest;
    }

    @SuppressWarnings("ReferenceEquality") // A variable is the very term that was declared for it.
    private Set<String> without(Term assigned, Set<String> open) {
        if (assigned instanceof Term.Tuple tuple) {
            Set<String> rest = open;
            for (Term item : tuple.items()) {
                rest = without(item, rest);
            }
            return rest;
        }
        return open.stream()
                .filter(name -> translator.declared.get(name) != assigned)
                .collect(toSet());
    }

    private boolean dependsOn(Set<String> open, Runnable translation) {
        translator.mentioned.clear();
        translation.run();
        return !Collections.disjoint(translator.mentioned, open);
    }

    private static List<SemanticNode> parts(List<SemanticNode> arms, int index) {
        return arms.stream()
                .map(arm -> Translator.part(arm, index))
                .filter(Objects::nonNull)
                .toList();
    }
}
