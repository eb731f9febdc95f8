package org.cmvbt.tla.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cmvbt.tla.internal.smt.Term.Fields;
import org.cmvbt.tla.internal.smt.Term.Scalar;
import org.cmvbt.tla.internal.smt.Term.Sequence;
import org.cmvbt.tla.internal.smt.Term.SetOf;
import org.cmvbt.tla.internal.tlc.Value;

/** Tells the solver the values of a theory's constants and variables. It uses none of the operators under test. */
record Pinned(Theory theory) {
    String script(Value before, Value after) {
        StringBuilder members = new StringBuilder();
        StringBuilder facts = new StringBuilder();
        for (Map.Entry<String, Term> entry : theory.translator.declared.entrySet()) {
            String name = entry.getKey();
            Value value = name.endsWith("'") ? after.get(name.replace("'", "")) : before.get(name);
            String sort = Smt.symbol(name);
            if (entry.getValue() instanceof SetOf set
                    && Symbols.sortOf(set.sample()).equals(sort)) {
                List<String> all = value.members().stream()
                        .map(member -> literal(sort, member).smt())
                        .toList();
                all.forEach(member -> members.append("(declare-const " + member + " " + sort + ")\n"));
                members.append(all.size() > 1 ? "(assert " + Smt.apply("distinct", all) + ")\n" : "");
            }
            facts.append("(assert " + is(entry.getValue(), value) + ")\n");
        }
        return theory.preamble() + members + facts;
    }

    private String is(Term term, Value value) {
        List<String> parts = new ArrayList<>();
        if (term instanceof Scalar scalar) {
            parts.add(Smt.apply("=", scalar.smt(), literal(scalar.sort(), value).smt()));
        } else if (term instanceof Fields record) {
            record.fields().forEach((name, field) -> parts.add(is(field, value.get(name))));
        } else if (term instanceof SetOf set) {
            Scalar any = new Scalar(Symbols.sortOf(set.sample()), "?any");
            String listed = Smt.or(
                    value.members().stream().map(member -> is(any, member)).toList());
            parts.add("(forall ((?any %s)) (= %s %s))"
                    .formatted(any.sort(), set.contains().of(any), listed));
        } else if (term instanceof Sequence sequence) {
            parts.add(Smt.apply("=", sequence.length(), "" + value.entries().size()));
            value.entries().forEach((i, item) -> parts.add(is(sequence.at().apply(literal(Term.INT, i)), item)));
        } else {
            Term.Function function = (Term.Function) term;
            String sort = Symbols.sortOf(function.domain().sample());
            value.entries().forEach((key, item) -> parts.add(is(function.at().apply(literal(sort, key)), item)));
        }
        return Smt.and(parts);
    }

    private Scalar literal(String sort, Value value) {
        return switch (sort) {
            case Term.BOOL -> Term.truth(value.equals(Value.of(true)) ? Smt.TRUE : Smt.FALSE);
            case Term.INT -> Term.number(value.asLong() < 0 ? "(- " + -value.asLong() + ")" : value.toString());
            case Term.TEXT -> theory.symbols.string(value.asString());
            default -> new Scalar(sort, Smt.symbol("member " + value.asString()));
        };
    }
}
