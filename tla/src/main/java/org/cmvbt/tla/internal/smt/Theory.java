package org.cmvbt.tla.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.tla.internal.smt.Term.SetOf;
import org.cmvbt.tla.internal.smt.Translator.Scope;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SymbolNode;

/**
 * One module for the solver. TLA+ has no types, so the module must give them:
 *
 * <ul>
 *   <li>a constant by {@code ASSUME c \in S} or {@code ASSUME c \subseteq S}. Any other is a set of unknown size, but not
 *       empty, whose members are like nothing else;
 *   <li>a variable by a conjunct {@code x \in S} of {@code TypeOK}.
 * </ul>
 *
 * Each method throws {@link NoVerdictException} if the module does not parse, or has something with no translation.
 */
public final class Theory {
    /**
     * A disjunct of {@code Next}. The names that {@code Next} binds for it are unknowns.
     *
     * @param ranges the sets that those range over, by name
     */
    public record Action(Formula formula, List<String> ranges) {}

    final Symbols symbols = new Symbols();
    final Translator translator;

    private final ParsedModule syntax;
    private final List<String> variables;
    private final String declarations;

    /** @param replacements definitions to put in the place of others, as with {@code <-} in a model */
    public Theory(Map<String, String> modules, String root, Map<String, String> replacements) {
        syntax = new ParsedModule(modules, root, replacements);
        translator = new Translator(syntax, symbols);
        variables = names(syntax.module.getVariableDecls());
        List<SemanticNode> assumptions = Stream.of(syntax.module.getAssumptions())
                .flatMap(assumption -> ParsedModule.conjuncts(assumption.getAssume()).stream())
                .toList();
        List<OpApplNode> typings = typings(assumptions, ASTConstants.ConstantDeclKind);
        for (String constant : names(syntax.module.getConstantDecls())) {
            if (typings.stream().noneMatch(typing -> subject(typing).equals(constant))) {
                translator.declared.put(constant, symbols.newSort(constant));
            }
        }
        typings.forEach(typing -> declare(subject(typing), typing));
        for (OpApplNode typing :
                typings(ParsedModule.conjuncts(syntax.body("TypeOK")), ASTConstants.VariableDeclKind)) {
            declare(subject(typing), typing);
            declare(subject(typing) + "'", typing);
        }
        StringBuilder all = new StringBuilder(symbols.takeCommands());
        assumptions.forEach(assumption ->
                all.append(translate("ASSUME", assumption, Scope.NOW).asserted()));
        declarations = all.toString();
    }

    private static List<String> names(SymbolNode[] symbols) {
        return Stream.of(symbols)
                .map(symbol -> symbol.getName().toString())
                .sorted()
                .toList();
    }

    private static List<OpApplNode> typings(List<SemanticNode> formulas, int kind) {
        return formulas.stream()
                .flatMap(formula -> ParsedModule.applying(formula, "\\in", "\\subseteq").stream())
                .filter(typing -> typing.getArgs()[0] instanceof OpApplNode left
                        && left.getOperator().getKind() == kind)
                .toList();
    }

    private static String subject(OpApplNode typing) {
        return ParsedModule.nameOf((OpApplNode) typing.getArgs()[0]);
    }

    private void declare(String name, OpApplNode typing) {
        if (!translator.declared.containsKey(name)) {
            translator.declared.put(name, Refusal.at(typing, () -> {
                SetOf range = translator.term(typing.getArgs()[1], Scope.NOW).as(SetOf.class);
                return symbols.declare(name, ParsedModule.nameOf(typing).equals("\\in") ? range.sample() : range);
            }));
        }
    }

    /** What a script must begin with: the constants, their assumptions, and the variables before and after a step. */
    public String preamble() {
        return "(set-logic ALL)\n" + symbols.strings() + declarations;
    }

    /** The conjuncts of a definition, which must all be names. */
    public List<String> conjunctsOf(String definition) {
        return ParsedModule.conjuncts(syntax.body(definition)).stream()
                .map(conjunct -> {
                    if (conjunct instanceof OpApplNode name
                            && ParsedModule.isOurs(name.getOperator())
                            && name.getArgs().length == 0) {
                        return ParsedModule.nameOf(name);
                    }
                    throw new NoVerdictException(
                            ParsedModule.place(conjunct) + ": each conjunct of " + definition + " needs a name");
                })
                .toList();
    }

    /** Whether a definition has the form {@code [][A]_v}, and so speaks of steps. */
    public boolean isAboutSteps(String name) {
        return stepOf(name).isPresent();
    }

    private Optional<OpApplNode> stepOf(String name) {
        return ParsedModule.applying(syntax.body(name), "[]")
                .flatMap(always -> ParsedModule.applying(always.getArgs()[0], "$SquareAct"));
    }

    /** A formula about one state, or what {@code [][A]_v} says of one step. */
    public Formula formula(String name) {
        Optional<OpApplNode> step = stepOf(name);
        if (step.isPresent()) {
            return translate(name, step.get(), Scope.NOW);
        }
        Formula formula = translate(name, syntax.body(name), Scope.NOW);
        if (translator.mentioned.stream().anyMatch(variable -> variable.endsWith("'"))) {
            throw new NoVerdictException(
                    ParsedModule.place(syntax.body(name)) + ": " + name + " must be about one state");
        }
        return formula;
    }

    /** A formula about the state after a step. */
    public Formula primed(String name) {
        return translate(name + "'", syntax.body(name), Scope.NEXT);
    }

    public List<Action> actions() {
        return actionsIn(syntax.body("Next"), Scope.NOW, new Action(new Formula("Next", "", Smt.TRUE), List.of()));
    }

    private List<Action> actionsIn(SemanticNode node, Scope scope, Action way) {
        return Refusal.at(node, () -> split(node, scope, way));
    }

    /** Takes disjunctions and existential quantifiers apart. An action has the last name that was passed on the way. */
    private List<Action> split(SemanticNode node, Scope scope, Action way) {
        Formula sofar = way.formula();
        Optional<OpApplNode> or = ParsedModule.applying(node, "$DisjList", "\\lor");
        Optional<OpApplNode> exists = ParsedModule.applying(node, "$BoundedExists");
        if (or.isPresent()) {
            return Stream.of(or.get().getArgs())
                    .flatMap(operand -> actionsIn(operand, scope, way).stream())
                    .toList();
        } else if (exists.isPresent()) {
            Scope inner = scope;
            List<String> conditions = new ArrayList<>(List.of(sofar.smt()));
            List<String> ranges = new ArrayList<>(way.ranges());
            for (ParsedModule.Binder binder : ParsedModule.binders(exists.get())) {
                SetOf range = translator.term(binder.range(), scope).as(SetOf.class);
                Term unknown = symbols.unknown("" + binder.name().getName(), range.sample());
                conditions.add(range.contains().of(unknown));
                ranges.add(binder.range() instanceof OpApplNode named ? ParsedModule.nameOf(named) : "?");
                inner = inner.with(binder.name(), primed -> unknown);
            }
            Formula bound = new Formula(sofar.name(), sofar.commands() + symbols.takeCommands(), Smt.and(conditions));
            return actionsIn(exists.get().getArgs()[0], inner, new Action(bound, ranges));
        } else if (node instanceof OpApplNode call && ParsedModule.isOurs(syntax.operatorOf(call))) {
            OpDefNode definition = (OpDefNode) syntax.operatorOf(call);
            Formula named = new Formula(ParsedModule.nameOf(call), sofar.commands(), sofar.smt());
            return actionsIn(
                    definition.getBody(), translator.enter(definition, call, scope), new Action(named, way.ranges()));
        }
        Formula step = translate(sofar.name(), node, scope);
        for (String variable : variables) {
            // The solver would give it some value of its type, where TLA+ allows any at all.
            if (!translator.mentioned.contains(variable + "'")) {
                throw new NoVerdictException(
                        ParsedModule.place(node) + ": " + sofar.name() + " says nothing of " + variable + "'");
            }
        }
        Formula whole = new Formula(sofar.name(), sofar.commands() + step.commands(), Smt.and(sofar.smt(), step.smt()));
        return List.of(new Action(whole, way.ranges()));
    }

    private Formula translate(String name, SemanticNode node, Scope scope) {
        translator.mentioned.clear();
        String smt = Refusal.at(node, () -> translator.term(node, scope).as(Term.BOOL));
        return new Formula(name, symbols.takeCommands(), smt);
    }
}
