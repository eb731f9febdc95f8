package org.cmvbt.tla.internal.smt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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
 *   <li>a constant by {@code ASSUME c \in S} or {@code ASSUME c \subseteq S}. Any other is a set of unknown size,
 *       perhaps empty, whose members are like nothing else;
 *   <li>a variable by its first conjunct {@code x \in S} in {@code TypeOK}, where S depends on no variable.
 * </ul>
 *
 * The solver knows no value of another type. That is faithful because {@link Assignments} and {@link Definedness} show
 * that none can arise.
 *
 * <p>
 * Each method throws {@link NoVerdictException} if the module does not parse, or has something with no translation.
 */
public final class Theory {
    /**
     * A disjunct of {@code Next}. The names that {@code Next} binds for it are unknowns.
     *
     * @param defined says that it has a meaning
     * @param ranges the sets that those range over, by name
     */
    public record Action(Formula formula, Formula defined, List<String> ranges) {}

    final Symbols symbols = new Symbols();
    final Translator translator;

    private final ParsedModule syntax;
    private final List<String> variables;
    private final String declarations;
    private final Definedness definedness;
    private final List<String> assumed = new ArrayList<>();

    /** @param replacements definitions to put in the place of others, as with {@code <-} in a model */
    public Theory(Map<String, String> modules, String root, Map<String, String> replacements) {
        syntax = new ParsedModule(modules, root, replacements);
        translator = new Translator(syntax, symbols);
        definedness = new Definedness(translator, translator.operators);
        variables = names(syntax.module.getVariableDecls());
        List<SemanticNode> assumptions = Stream.of(syntax.module.getAssumptions())
                .flatMap(assumption -> ParsedModule.conjuncts(assumption.getAssume()).stream())
                .toList();
        List<OpApplNode> typings = typings(assumptions, ASTConstants.ConstantDeclKind);
        for (String constant : names(syntax.module.getConstantDecls())) {
            if (typings.stream().noneMatch(typing -> subject(typing).equals(constant))) {
                translator.declared.put(constant, Refusal.at(syntax.symbol(constant), () -> symbols.newSet(constant)));
            }
        }
        typings.forEach(typing -> declare(subject(typing), typing));
        for (OpApplNode typing :
                typings(ParsedModule.conjuncts(syntax.body("TypeOK")), ASTConstants.VariableDeclKind)) {
            declare(subject(typing), typing);
            declare(subject(typing) + "'", typing);
        }
        StringBuilder all = new StringBuilder(symbols.takeCommands());
        for (SemanticNode assumption : assumptions) {
            all.append(translate("ASSUME", assumption, Scope.NOW).asserted());
            if (!defined("ASSUME", assumption, Scope.NOW).isTrivial()) {
                throw refusal(assumption, "an ASSUME must not have a value that may be undefined, but Assumed may");
            }
            assumed.add(syntax.textOf(assumption));
        }
        declarations = all.toString();
    }

    /** All that a proof takes for granted, as it is written: each ASSUME, and {@code Assumed}. */
    public List<String> assumptions() {
        SemanticNode ofStates = syntax.body("Assumed");
        return ParsedModule.applying(ofStates, "TRUE").isPresent()
                ? List.copyOf(assumed)
                : Stream.concat(assumed.stream(), Stream.of("in every state, " + syntax.textOf(ofStates)))
                        .toList();
    }

    private static NoVerdictException refusal(SemanticNode node, String reason) {
        return new NoVerdictException(ParsedModule.place(node) + ": " + reason);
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
                translator.mentioned.clear();
                SetOf range = translator.term(typing.getArgs()[1], Scope.NOW).as(SetOf.class);
                String relation = ParsedModule.nameOf(typing);
                Term term = symbols.declare(name, relation.equals("\\in") ? range.sample() : range);
                // A set is translated only as far as it is used.
                translator.operators.builtIn(relation, List.of(term, range));
                if (!Collections.disjoint(translator.mentioned, variables)) {
                    throw new Refusal("a type of " + name + " that depends on a variable");
                }
                return term;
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
                            && name.getArgs().length == 0
                            && name.getOperator().equals(syntax.symbol(ParsedModule.nameOf(name)))) {
                        return ParsedModule.nameOf(name);
                    }
                    throw refusal(conjunct, "each conjunct of " + definition + " needs a name");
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
            throw refusal(syntax.body(name), name + " must be about one state");
        }
        return formula;
    }

    /** Says that a {@link #formula} depends on no value that TLA+ leaves undefined. */
    public Formula defined(String name) {
        return defined(
                name, stepOf(name).<SemanticNode>map(step -> step).orElseGet(() -> syntax.body(name)), Scope.NOW);
    }

    private Formula defined(String name, SemanticNode node, Scope scope) {
        String smt = definedness.of(node, scope);
        return new Formula(name + " is defined", symbols.takeCommands(), smt);
    }

    public Formula init() {
        Formula init = formula("Init");
        requireValues("Init", syntax.body("Init"), Scope.NOW, "");
        return init;
    }

    private void requireValues(String name, SemanticNode node, Scope scope, String prime) {
        Set<String> all = variables.stream().map(variable -> variable + prime).collect(Collectors.toSet());
        Set<String> open = new Assignments(translator, translator.operators, symbols).leftOpen(node, scope, all);
        symbols.takeCommands();
        if (!open.isEmpty()) {
            throw refusal(node, name + " does not always give " + Collections.min(open) + " a value");
        }
    }

    /** A formula about the state after a step. */
    public Formula primed(String name) {
        return translate(name + "'", syntax.body(name), Scope.NEXT);
    }

    public List<Action> actions() {
        Formula nothing = new Formula("Next", "", Smt.TRUE);
        return actionsIn(syntax.body("Next"), Scope.NOW, new Action(nothing, nothing, List.of()));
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
            List<String> defined = new ArrayList<>(List.of(way.defined().smt()));
            List<String> ranges = new ArrayList<>(way.ranges());
            for (ParsedModule.Binder binder : ParsedModule.binders(exists.get())) {
                SetOf range = translator.term(binder.range(), scope).as(SetOf.class);
                Term unknown = symbols.unknown("" + binder.name().getName(), range.sample());
                defined.add(Smt.implies(Smt.and(conditions), definedness.of(binder.range(), scope)));
                conditions.add(range.contains().of(unknown));
                ranges.add(binder.range() instanceof OpApplNode named ? ParsedModule.nameOf(named) : "?");
                inner = inner.with(binder.name(), primed -> unknown);
            }
            Formula bound = new Formula(sofar.name(), sofar.commands() + symbols.takeCommands(), Smt.and(conditions));
            return actionsIn(
                    exists.get().getArgs()[0], inner, new Action(bound, new Formula("", "", Smt.and(defined)), ranges));
        } else if (node instanceof OpApplNode call && ParsedModule.isOurs(syntax.operatorOf(call))) {
            OpDefNode definition = (OpDefNode) syntax.operatorOf(call);
            Formula named = new Formula(ParsedModule.nameOf(call), sofar.commands(), sofar.smt());
            return actionsIn(
                    definition.getBody(),
                    translator.enter(definition, call, scope),
                    new Action(named, way.defined(), way.ranges()));
        }
        Formula step = translate(sofar.name(), node, scope);
        requireValues(sofar.name(), node, scope, "'");
        Formula whole = new Formula(sofar.name(), sofar.commands() + step.commands(), Smt.and(sofar.smt(), step.smt()));
        Formula own = defined(sofar.name(), node, scope);
        String defined = Smt.and(way.defined().smt(), Smt.implies(sofar.smt(), own.smt()));
        return List.of(
                new Action(whole, new Formula(own.name(), sofar.commands() + own.commands(), defined), way.ranges()));
    }

    private Formula translate(String name, SemanticNode node, Scope scope) {
        translator.mentioned.clear();
        String smt = Refusal.at(node, () -> translator.term(node, scope).as(Term.BOOL));
        return new Formula(name, symbols.takeCommands(), smt);
    }
}
