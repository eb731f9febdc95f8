package org.cmvbt.tla.internal.smt;

import static org.cmvbt.tla.internal.smt.Term.BOOL;
import static org.cmvbt.tla.internal.smt.Term.truth;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cmvbt.tla.internal.smt.Term.Condition;
import org.cmvbt.tla.internal.smt.Term.Fields;
import org.cmvbt.tla.internal.smt.Term.SetOf;
import tla2sany.semantic.AtNode;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.NumeralNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.StringNode;
import tla2sany.semantic.SymbolNode;

/** Gives an expression its {@link Term}. This class deals with names and binding, and {@link Operators} with values. */
final class Translator {
    /** An argument is passed as an expression, since the definition may prime it. */
    interface Argument {
        Term value(boolean primed);
    }

    /** An argument that is an expression of the caller's. */
    private record Passed(Translator translator, SemanticNode node, Map<SemanticNode, Argument> names)
            implements Argument {
        @Override
        public Term value(boolean primed) {
            return translator.term(node, new Scope(names, primed));
        }
    }

    /** An expression, with what its names stand for. */
    record Meaning(SemanticNode node, Scope scope) {}

    /** What the local names stand for, and whether a prime is in force. */
    record Scope(Map<SemanticNode, Argument> names, boolean primed) {
        static final Scope NOW = new Scope(Map.of(), false);
        static final Scope NEXT = new Scope(Map.of(), true);

        Scope with(SemanticNode name, Argument argument) {
            Map<SemanticNode, Argument> more = new HashMap<>(names);
            more.put(name, argument);
            return new Scope(more, primed);
        }

        Scope next() {
            if (primed) {
                throw new Refusal("a second prime");
            }
            return new Scope(names, true);
        }
    }

    /** The constants and variables by name, and each variable once more with a prime. */
    final Map<String, Term> declared = new HashMap<>();

    /** Which of those have been looked up. */
    final Set<String> mentioned = new HashSet<>();

    private final ParsedModule syntax;
    private final Symbols symbols;
    final Operators operators;

    Translator(ParsedModule syntax, Symbols symbols) {
        this.syntax = syntax;
        this.symbols = symbols;
        this.operators = new Operators(symbols);
    }

    Term term(SemanticNode node, Scope scope) {
        return Refusal.at(node, () -> {
            Meaning meant = expand(node, scope).orElse(null);
            if (meant != null) {
                return term(meant.node(), meant.scope());
            } else if (node instanceof NumeralNode numeral) {
                return Term.number(numeral.useVal() ? Integer.toString(numeral.val()) : "" + numeral.bigVal());
            } else if (node instanceof StringNode string) {
                return symbols.string(string.getRep().toString());

            } else if (node instanceof AtNode at) {
                return local(at.getExceptComponentRef(), scope);
            } else if (node instanceof OpApplNode application) {
                return application(application, scope);
            }
            throw new Refusal("an expression of the kind " + node.getClass().getSimpleName());
        });
    }

    /** What a node stands for, if it is a LET, a prime, a parameter or the use of a definition. */
    Optional<Meaning> expand(SemanticNode node, Scope scope) {
        if (node instanceof LetInNode let) {
            return Optional.of(new Meaning(let.getBody(), scope));
        } else if (node instanceof OpApplNode call) {
            SymbolNode operator = syntax.operatorOf(call);
            if (ParsedModule.isOurs(operator)) {
                OpDefNode definition = (OpDefNode) operator;
                return Optional.of(new Meaning(definition.getBody(), enter(definition, call, scope)));
            } else if (call.getArgs().length == 0 && scope.names().get(operator) instanceof Passed passed) {
                return Optional.of(new Meaning(passed.node(), new Scope(passed.names(), scope.primed())));
            } else if (ParsedModule.nameOf(call).equals("'")) {
                return Optional.of(new Meaning(call.getArgs()[0], scope.next()));
            }
        }
        return Optional.empty();
    }

    private static Term local(SemanticNode name, Scope scope) {
        Argument argument = scope.names().get(name);
        if (argument == null) {
            throw new Refusal("a name that is not bound here");
        }
        return argument.value(scope.primed());
    }

    private Term application(OpApplNode node, Scope scope) {
        SymbolNode operator = syntax.operatorOf(node);
        String name = operator.getName().toString();
        if (operator instanceof FormalParamNode || operator instanceof OpDeclNode) {
            if (node.getArgs().length > 0) {
                throw new Refusal("the parameter " + name + ", which takes arguments");
            }
            return operator instanceof FormalParamNode
                    ? local(operator, scope)
                    : global(scope.primed() && declared.containsKey(name + "'") ? name + "'" : name);
        }

        SemanticNode[] operands = node.getArgs();
        return switch (name) {
            case "UNCHANGED" -> truth(unchanged(operands[0], scope));
            case "$SquareAct" -> truth(Smt.or(term(operands[0], scope).as(BOOL), unchanged(operands[1], scope)));
            case "$BoundedForall" -> truth(forAll(node, ParsedModule.binders(node), scope, formula -> formula));
            case "$BoundedExists" -> truth(Smt.not(forAll(node, ParsedModule.binders(node), scope, Smt::not)));
            case "$BoundedChoose" -> operators.choose(range(node, scope), condition(node, scope));
            case "$SubsetOf" -> operators.filter(range(node, scope), condition(node, scope));
            case "$SetOfAll" -> operators.image(range(node, scope), body(node, scope));
            case "$FcnConstructor" -> new Term.Function(range(node, scope), body(node, scope), false);
            case "$RcdConstructor" -> fields(operands, scope);
            case "$SetOfRcds" -> operators.records(fields(operands, scope));
            case "$RcdSelect" -> Operators.field(term(operands[0], scope), text(operands[1]));
            case "$Except" -> except(operands, scope);
            case "$Case" -> firstCase(List.of(operands), scope);
            default -> {
                // Operands would fail on names that an unknown operator binds, so such a one is refused first.
                if (node.getUnbdedQuantSymbols() != null) {
                    throw new Refusal("a name that is bound without a set to range over");
                }
                if (node.getBdedQuantBounds() != null && node.getBdedQuantBounds().length > 0) {
                    throw new Refusal("the operator " + name);
                }
                yield operators.builtIn(
                        name,
                        Stream.of(operands).map(operand -> term(operand, scope)).toList());
            }
        };
    }

    private Term global(String name) {
        Term term = declared.get(name);
        if (term == null) {
            throw new Refusal(name + ", since neither an ASSUME nor TypeOK has given it a type yet");
        }
        mentioned.add(name);
        return term;
    }

    /** The scope of a definition's body. Each name in a spec is a node of its own, so the caller's can stay in it. */
    Scope enter(OpDefNode definition, OpApplNode call, Scope scope) {
        if (definition.getInRecursive()) {
            throw new Refusal("the recursive operator " + definition.getName());
        }
        Scope inner = scope;
        for (int i = 0; i < definition.getArity(); i++) {
            inner = inner.with(definition.getParams()[i], new Passed(this, call.getArgs()[i], scope.names()));
        }
        return inner;
    }

    private String unchanged(SemanticNode expression, Scope scope) {
        return operators.equal(term(expression, scope.next()), term(expression, scope));
    }

    private String forAll(
            OpApplNode node, List<ParsedModule.Binder> binders, Scope scope, UnaryOperator<String> finish) {
        if (binders.isEmpty()) {
            return finish.apply(term(node.getArgs()[0], scope).as(BOOL));
        }
        ParsedModule.Binder first = binders.get(0);
        List<ParsedModule.Binder> rest = binders.subList(1, binders.size());
        return term(first.range(), scope)
                .as(SetOf.class)
                .all()
                .meet(member -> forAll(node, rest, scope.with(first.name(), primed -> member), finish));
    }

    private static ParsedModule.Binder onlyBinder(OpApplNode node) {
        List<ParsedModule.Binder> binders = ParsedModule.binders(node);
        if (binders.size() > 1) {
            throw new Refusal("a set or a function with several bound names");
        }
        return binders.get(0);
    }

    SetOf range(OpApplNode node, Scope scope) {
        return term(onlyBinder(node).range(), scope).as(SetOf.class);
    }

    private UnaryOperator<Term> body(OpApplNode node, Scope scope) {
        return member -> term(node.getArgs()[0], scope.with(onlyBinder(node).name(), primed -> member));
    }

    Condition condition(OpApplNode node, Scope scope) {
        return member -> body(node, scope).apply(member).as(BOOL);
    }

    private Fields fields(SemanticNode[] pairs, Scope scope) {
        SortedMap<String, Term> fields = new TreeMap<>();
        for (SemanticNode pair : pairs) {
            fields.put(text(part(pair, 0)), term(part(pair, 1), scope));
        }
        return new Fields(fields);
    }

    Term except(SemanticNode[] operands, Scope scope) {
        Term result = term(operands[0], scope);
        for (int i = 1; i < operands.length; i++) {
            SemanticNode pair = operands[i];
            List<SemanticNode> path = List.of(((OpApplNode) part(pair, 0)).getArgs());
            UnaryOperator<Term> change = old -> term(part(pair, 1), scope.with(pair, primed -> {
                if (primed != scope.primed()) {
                    throw new Refusal("a primed @");
                }
                return old;
            }));
            result = changeAt(result, path, change, scope);
        }
        return result;
    }

    private Term changeAt(Term whole, List<SemanticNode> path, UnaryOperator<Term> change, Scope scope) {
        if (path.isEmpty()) {
            return change.apply(whole);
        }
        UnaryOperator<Term> further = inner -> changeAt(inner, path.subList(1, path.size()), change, scope);
        return whole instanceof Fields
                ? operators.withField(whole, text(path.get(0)), further)
                : operators.withValue(whole, term(path.get(0), scope), further);
    }

    /** Any arm that fits will do, since {@link Definedness} has them agree. */
    private Term firstCase(List<SemanticNode> arms, Scope scope) {
        Term value = term(part(arms.get(0), 1), scope);
        SemanticNode guard = part(arms.get(0), 0);
        if (guard == null) {
            return value;
        }
        Term otherwise =
                arms.size() == 1 ? symbols.unknown("noCase", value) : firstCase(arms.subList(1, arms.size()), scope);
        return operators.either(term(guard, scope).as(BOOL), value, otherwise);
    }

    static SemanticNode part(SemanticNode pair, int index) {
        return ((OpApplNode) pair).getArgs()[index];
    }

    static String text(SemanticNode field) {
        if (field instanceof StringNode string) {
            return string.getRep().toString();
        }
        throw new Refusal("a field whose name is computed");
    }
}
