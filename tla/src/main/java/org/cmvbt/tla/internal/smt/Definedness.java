package org.cmvbt.tla.internal.smt;

import static org.cmvbt.tla.internal.smt.Translator.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cmvbt.tla.internal.smt.Term.SetOf;
import org.cmvbt.tla.internal.smt.Translator.Scope;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.SemanticNode;

/**
 * TLA+ does not say what a function gives outside its domain, a {@code CHOOSE} without a candidate, or a {@code CASE} with
 * no arm that fits or with several that differ. The solver would give each a value of the usual type. So this class puts into
 * a formula that an expression depends on none of them, read from left to right as TLC does.
 */
record Definedness(Translator translator, Operators operators) {
    String of(SemanticNode node, Scope scope) {
        return Refusal.at(
                node,
                () -> translator
                        .expand(node, scope)
                        .map(meant -> of(meant.node(), meant.scope()))
                        .orElseGet(() ->
                                node instanceof OpApplNode application ? ofApplication(application, scope) : Smt.TRUE));
    }

    private String ofApplication(OpApplNode node, Scope scope) {
        List<SemanticNode> operands = List.of(node.getArgs());
        return switch (ParsedModule.nameOf(node)) {
            case "$ConjList", "\\land", "=>" -> inTurn(operands, scope, UnaryOperator.identity());
            case "$DisjList", "\\lor" -> inTurn(operands, scope, Smt::not);
            case "$IfThenElse" ->
                Smt.and(
                        inTurn(operands.subList(0, 2), scope, UnaryOperator.identity()),
                        inTurn(List.of(operands.get(0), operands.get(2)), scope, Smt::not));
            case "UNCHANGED" -> Smt.and(ofAll(operands, scope), ofAll(operands, scope.next()));
            case "$SquareAct" -> Smt.and(ofAll(operands, scope), of(operands.get(1), scope.next()));
            case "$BoundedForall", "$BoundedExists", "$SubsetOf", "$SetOfAll", "$FcnConstructor" ->
                forEachValue(ParsedModule.binders(node), operands.get(0), scope);
            case "$BoundedChoose" ->
                Smt.and(
                        forEachValue(ParsedModule.binders(node), operands.get(0), scope),
                        translator.range(node, scope).any(translator.condition(node, scope)));
            case "$FcnApply" ->
                Smt.and(ofAll(operands, scope), isKey(translator.term(operands.get(0), scope), operands.get(1), scope));
            case "$Except" -> ofExcept(node.getArgs(), scope);
            case "$Case" -> ofCase(operands, scope);
            default -> ofAll(operands, scope);
        };
    }

    private String ofAll(List<SemanticNode> nodes, Scope scope) {
        return Smt.and(nodes.stream().map(node -> of(node, scope)).toList());
    }

    /** Each formula matters only if those before it have let the evaluation go on. */
    private String inTurn(List<SemanticNode> formulas, Scope scope, UnaryOperator<String> goesOn) {
        String rest = Smt.TRUE;
        for (int i = formulas.size() - 1; i >= 0; i--) {
            SemanticNode formula = formulas.get(i);
            String later = rest.equals(Smt.TRUE) ? rest : Smt.implies(goesOn.apply(truth(formula, scope)), rest);
            rest = Smt.and(of(formula, scope), later);
        }
        return rest;
    }

    private String forEachValue(List<ParsedModule.Binder> binders, SemanticNode body, Scope scope) {
        if (binders.isEmpty()) {
            return of(body, scope);
        }
        ParsedModule.Binder first = binders.get(0);
        List<ParsedModule.Binder> rest = binders.subList(1, binders.size());
        SetOf range = translator.term(first.range(), scope).as(SetOf.class);
        return Smt.and(
                of(first.range(), scope),
                range.all().meet(member -> forEachValue(rest, body, scope.with(first.name(), primed -> member))));
    }

    private String ofExcept(SemanticNode[] operands, Scope scope) {
        List<String> parts = new ArrayList<>(List.of(of(operands[0], scope)));
        for (int i = 1; i < operands.length; i++) {
            Term inner = translator.except(Arrays.copyOf(operands, i), scope);
            List<String> changes = new ArrayList<>();
            for (SemanticNode key : ((OpApplNode) part(operands[i], 0)).getArgs()) {
                parts.add(of(key, scope));
                if (inner instanceof Term.Function function) {
                    changes.add(isKey(function, key, scope));
                    inner = function.at().apply(translator.term(key, scope));
                } else {
                    inner = Operators.field(inner, Translator.text(key));
                }
            }
            Term old = inner;
            parts.add(Smt.implies(Smt.and(changes), of(part(operands[i], 1), scope.with(operands[i], primed -> old))));
        }
        return Smt.and(parts);
    }

    private String ofCase(List<SemanticNode> arms, Scope scope) {
        List<String> parts = new ArrayList<>();
        List<String> guards = new ArrayList<>();
        for (SemanticNode arm : arms) {
            SemanticNode value = part(arm, 1);
            if (part(arm, 0) == null) {
                return Smt.and(Smt.and(parts), Smt.implies(Smt.not(Smt.or(guards)), of(value, scope)));
            }
            String guard = truth(part(arm, 0), scope);
            parts.add(Smt.and(of(part(arm, 0), scope), Smt.implies(guard, of(value, scope))));
            for (int i = 0; i < guards.size(); i++) {
                String agree =
                        operators.equal(translator.term(part(arms.get(i), 1), scope), translator.term(value, scope));
                parts.add(Smt.implies(Smt.and(guards.get(i), guard), agree));
            }
            guards.add(guard);
        }
        return Smt.and(Smt.and(parts), Smt.or(guards));
    }

    private String isKey(Term function, SemanticNode key, Scope scope) {
        return function.as(Term.Function.class).domain().contains().of(translator.term(key, scope));
    }

    private String truth(SemanticNode formula, Scope scope) {
        return translator.term(formula, scope).as(Term.BOOL);
    }
}
