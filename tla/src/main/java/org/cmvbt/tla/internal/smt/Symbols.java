package org.cmvbt.tla.internal.smt;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cmvbt.tla.internal.smt.Term.Condition;
import org.cmvbt.tla.internal.smt.Term.Fields;
import org.cmvbt.tla.internal.smt.Term.Scalar;
import org.cmvbt.tla.internal.smt.Term.Sequence;
import org.cmvbt.tla.internal.smt.Term.SetOf;
import org.jspecify.annotations.Nullable;

/** Makes up the solver's sorts, functions and bound variables, and collects the commands that declare them. */
final class Symbols {
    private final Map<String, Integer> strings = new LinkedHashMap<>();
    private final List<String> commands = new ArrayList<>();

    /** The variables of the quantifiers around whatever is being translated. */
    private final List<Scalar> bound = new ArrayList<>();

    private int serial;

    /** Returns the commands that have come together since the last call. */
    String takeCommands() {
        String taken = commands.stream().map(command -> command + "\n").collect(joining());
        commands.clear();
        return taken;
    }

    /** The commands that define all strings so far. */
    String strings() {
        return strings.entrySet().stream()
                .map(string -> "(define-fun %s () Text %d)\n".formatted(string.getKey(), string.getValue()))
                .collect(joining("", "(define-sort Text () Int)\n", ""));
    }

    Scalar string(String text) {
        String symbol = Smt.symbol('"' + text + '"');
        strings.putIfAbsent(symbol, strings.size());
        return new Scalar(Term.TEXT, symbol);
    }

    /** A set about whose members nothing is known, not even whether it has any. A sort is never empty, so it is a part of one. */
    Term newSet(String name) {
        commands.add("(declare-sort " + Smt.symbol(name) + " 0)");
        return declare(name, allOf(Smt.symbol(name)));
    }

    SetOf allOf(String sort) {
        return setOf(new Scalar(sort, ""), member -> {
            member.as(sort);
            return Smt.TRUE;
        });
    }

    /** The set of the terms that are shaped like the sample and meet a condition. */
    SetOf setOf(Term sample, Condition contains) {
        return new SetOf(
                sample,
                contains,
                condition -> forAll(sortOf(sample), member -> Smt.implies(contains.of(member), condition.of(member))));
    }

    String forAll(String sort, Condition condition) {
        Scalar variable = new Scalar(sort, "?x" + ++serial);
        bound.add(variable);
        String body = condition.of(variable);
        bound.remove(variable);
        return forAll(List.of(variable), body);
    }

    private static String forAll(List<Scalar> variables, String body) {
        if (variables.isEmpty() || body.equals(Smt.TRUE)) {
            return body;
        }
        return variables.stream()
                .map(variable -> "(" + variable.smt() + " " + variable.sort() + ")")
                .collect(joining(" ", "(forall (", ") " + body + ")"));
    }

    /** Declares an unknown term that is shaped like the sample. */
    Term declare(String name, @Nullable Term sample) {
        return declare(name, sample, List.of()).apply(List.of());
    }

    /** An unknown term, which may be another for each value of the bound variables. */
    Term unknown(String hint, @Nullable Term sample) {
        return declare(
                        hint + "#" + ++serial,
                        sample,
                        bound.stream().map(Scalar::sort).toList())
                .apply(bound.stream().map(Scalar::smt).toList());
    }

    /** States a fact about an {@link #unknown}. It must be one that some value is sure to satisfy. */
    void define(String fact) {
        commands.add("(assert " + forAll(bound, fact) + ")");
    }

    /** Declares one function of the given sorts for each scalar in the sample, and returns how to apply them all. */
    private Function<List<String>, Term> declare(String name, @Nullable Term sample, List<String> sorts) {
        if (sample instanceof Scalar scalar) {
            String symbol = Smt.symbol(name);
            commands.add("(declare-fun %s (%s) %s)".formatted(symbol, String.join(" ", sorts), scalar.sort()));
            return arguments -> new Scalar(scalar.sort(), Smt.apply(symbol, arguments));
        }
        if (sample instanceof Fields record) {
            Map<String, Function<List<String>, Term>> parts = new TreeMap<>();
            record.fields().forEach((field, part) -> parts.put(field, declare(name + "." + field, part, sorts)));
            return arguments -> {
                SortedMap<String, Term> fields = new TreeMap<>();
                parts.forEach((field, part) -> fields.put(field, part.apply(arguments)));
                return new Fields(fields);
            };
        }
        if (sample instanceof SetOf set) {
            String sort = sortOf(set.sample());
            var contains = declare(name, Term.truth(""), plus(sorts, sort));
            return arguments -> setOf(
                    new Scalar(sort, ""),
                    member -> contains.apply(plus(arguments, member.as(sort))).as(Term.BOOL));
        }
        if (sample instanceof Term.Function function) {
            String sort = sortOf(function.domain().sample());
            var values = declare(name, function.at().apply(new Scalar(sort, "")), plus(sorts, sort));
            return arguments ->
                    new Term.Function(function.domain(), key -> values.apply(plus(arguments, key.as(sort))), true);
        }
        if (sample instanceof Sequence sequence) {
            var length = declare(name + "#length", Term.number(""), sorts);
            var items = declare(name, sequence.at().apply(Term.number("")), plus(sorts, Term.INT));
            return arguments -> new Sequence(
                    length.apply(arguments).as(Term.INT), index -> items.apply(plus(arguments, index.as(Term.INT))));
        }
        throw new Refusal(sample == null ? "a member of the empty set" : "an unknown that is " + sample.kind());
    }

    static String sortOf(@Nullable Term sample) {
        if (sample instanceof Scalar scalar) {
            return scalar.sort();
        }
        throw new Refusal(sample == null ? "a member of the empty set" : "a range whose members are " + sample.kind());
    }

    private static List<String> plus(List<String> list, String last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
