package org.cmvbt.tla.internal.smt;

import static org.cmvbt.tla.internal.smt.Smt.and;
import static org.cmvbt.tla.internal.smt.Smt.apply;
import static org.cmvbt.tla.internal.smt.Smt.implies;
import static org.cmvbt.tla.internal.smt.Smt.not;
import static org.cmvbt.tla.internal.smt.Smt.or;
import static org.cmvbt.tla.internal.smt.Term.BOOL;
import static org.cmvbt.tla.internal.smt.Term.INT;
import static org.cmvbt.tla.internal.smt.Term.number;
import static org.cmvbt.tla.internal.smt.Term.truth;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cmvbt.tla.internal.smt.Term.Condition;
import org.cmvbt.tla.internal.smt.Term.Fields;
import org.cmvbt.tla.internal.smt.Term.Function;
import org.cmvbt.tla.internal.smt.Term.Scalar;
import org.cmvbt.tla.internal.smt.Term.Sequence;
import org.cmvbt.tla.internal.smt.Term.SetOf;
import org.cmvbt.tla.internal.smt.Term.Tuple;

/** The operators of TLA+ on terms. Operands of the wrong shape are refused, and never just found unequal. */
final class Operators {
    private static final Tuple EMPTY = new Tuple(List.of());

    private final Symbols symbols;

    Operators(Symbols symbols) {
        this.symbols = symbols;
    }

    /** Applies an operator that needs only the values of its operands. The names are the parser's. */
    Term builtIn(String name, List<Term> terms) {
        return switch (name) {
            case "TRUE" -> truth(Smt.TRUE);
            case "FALSE" -> truth(Smt.FALSE);
            case "$ConjList", "\\land" -> truth(and(all(BOOL, terms)));
            case "$DisjList", "\\lor" -> truth(or(all(BOOL, terms)));
            case "\\lnot" -> truth(not(terms.get(0).as(BOOL)));
            case "=>" -> truth(apply("=>", all(BOOL, terms)));
            case "\\equiv" -> truth(apply("=", all(BOOL, terms)));
            case "=" -> truth(equal(terms.get(0), terms.get(1)));
            case "/=" -> truth(not(equal(terms.get(0), terms.get(1))));
            case "$IfThenElse" -> either(terms.get(0).as(BOOL), terms.get(1), terms.get(2));

            case "+", "-" -> number(apply(name, all(INT, terms)));
            case "-." -> number(apply("-", all(INT, terms)));
            case "<", ">" -> truth(apply(name, all(INT, terms)));
            case "\\leq" -> truth(apply("<=", all(INT, terms)));
            case "\\geq" -> truth(apply(">=", all(INT, terms)));

            case "BOOLEAN" -> listed(List.of(truth(Smt.FALSE), truth(Smt.TRUE)));
            case "STRING" -> symbols.allOf(Term.TEXT);
            case "Int" -> symbols.allOf(INT);
            case "Nat" -> symbols.setOf(number(""), n -> apply("<=", "0", n.as(INT)));
            case ".." -> interval(terms.get(0).as(INT), terms.get(1).as(INT));
            case "$SetEnumerate" -> listed(terms);
            case "\\in" -> truth(set(terms, 1).contains().of(terms.get(0)));
            case "\\notin" -> truth(not(set(terms, 1).contains().of(terms.get(0))));
            case "\\subseteq" -> truth(subset(set(terms, 0), set(terms, 1)));
            case "\\union" -> union(set(terms, 0), set(terms, 1));
            case "\\intersect" -> filter(set(terms, 0), set(terms, 1).contains());
            case "\\" ->
                filter(set(terms, 0), member -> not(set(terms, 1).contains().of(member)));
            case "SUBSET" -> symbols.setOf(set(terms, 0), part -> subset(part.as(SetOf.class), set(terms, 0)));

            case "$FcnApply" -> valueAt(terms.get(0).as(Function.class), terms.get(1));
            case "$SetOfFcns" -> functions(set(terms, 0), set(terms, 1));

            case "$Tuple" -> new Tuple(terms);
            case "Seq" -> sequences(set(terms, 0));
            case "Len" -> number(terms.get(0).as(Sequence.class).length());
            case "Append" -> append(terms.get(0).as(Sequence.class), terms.get(1));
            default -> throw new Refusal("the operator " + name);
        };
    }

    private static List<String> all(String sort, List<Term> terms) {
        return terms.stream().map(term -> term.as(sort)).toList();
    }

    private static SetOf set(List<Term> terms, int index) {
        return terms.get(index).as(SetOf.class);
    }

    String equal(Term left, Term right) {
        if (left instanceof Scalar a) {
            return apply("=", a.smt(), right.as(a.sort()));
        }
        if (left instanceof Fields a) {
            return and(List.copyOf(byField(a, right, this::equal).values()));
        }
        if (left instanceof SetOf a) {
            return and(subset(a, right.as(SetOf.class)), subset(right.as(SetOf.class), a));
        }
        if (left instanceof Function a) {
            Function b = onDomain(a.domain(), right);
            return a.domain().all().meet(key -> equal(a.at().apply(key), b.at().apply(key)));
        }
        if (left instanceof Sequence a) {
            if (right.equals(EMPTY)) {
                return apply("=", a.length(), "0");
            }
            Sequence b = right.as(Sequence.class);
            return and(
                    apply("=", a.length(), b.length()),
                    interval("1", a.length()).all().meet(i -> equal(a.at().apply(i), b.at().apply(i))));
        }
        if (right instanceof Sequence) {
            return equal(right, left);
        }
        List<Term> a = left.as(Tuple.class).items();
        List<Term> b = right.as(Tuple.class).items();
        if (a.size() != b.size()) {
            throw new Refusal("tuples of different lengths");
        }
        return and(IntStream.range(0, a.size())
                .mapToObj(i -> equal(a.get(i), b.get(i)))
                .toList());
    }

    /** IF THEN ELSE. */
    Term either(String condition, Term yes, Term no) {
        if (yes instanceof Scalar a) {
            return new Scalar(a.sort(), apply("ite", condition, a.smt(), no.as(a.sort())));
        }
        if (yes instanceof Fields a) {
            return new Fields(byField(a, no, (x, y) -> either(condition, x, y)));
        }
        if (yes instanceof SetOf a) {
            return union(filter(a, member -> condition), filter(no.as(SetOf.class), member -> not(condition)));
        }
        if (yes instanceof Function a) {
            Function b = onDomain(a.domain(), no);
            return new Function(a.domain(), key -> either(condition, a.at().apply(key), b.at().apply(key)), false);
        }
        if (yes.equals(EMPTY) && no instanceof Sequence b) {
            return either(condition, new Sequence("0", b.at()), b);
        }
        Sequence a = yes.as(Sequence.class);
        Sequence b = no.equals(EMPTY) ? new Sequence("0", a.at()) : no.as(Sequence.class);
        return new Sequence(
                apply("ite", condition, a.length(), b.length()),
                i -> either(condition, a.at().apply(i), b.at().apply(i)));
    }

    // Sets

    private SetOf interval(String low, String high) {
        return symbols.setOf(number(""), n -> apply("<=", low, n.as(INT), high));
    }

    private SetOf listed(List<Term> members) {
        return new SetOf(
                members.isEmpty() ? null : members.get(0),
                term -> or(members.stream().map(member -> equal(term, member)).toList()),
                condition -> and(members.stream().map(condition::of).toList()));
    }

    private static String subset(SetOf part, SetOf whole) {
        return part.all().meet(whole.contains());
    }

    private static SetOf union(SetOf a, SetOf b) {
        return new SetOf(
                a.sample() == null ? b.sample() : a.sample(),
                term -> or(a.contains().of(term), b.contains().of(term)),
                condition -> and(a.all().meet(condition), b.all().meet(condition)));
    }

    SetOf filter(SetOf set, Condition kept) {
        return new SetOf(
                set.sample(),
                term -> and(set.contains().of(term), kept.of(term)),
                condition -> set.all().meet(member -> implies(kept.of(member), condition.of(member))));
    }

    SetOf image(SetOf set, UnaryOperator<Term> map) {
        return new SetOf(
                map.apply(symbols.unknown("sample", set.sample())),
                term -> set.any(member -> equal(term, map.apply(member))),
                condition -> set.all().meet(member -> condition.of(map.apply(member))));
    }

    /** CHOOSE. Nothing is known of the choice but that it meets the condition, if any member does. */
    Term choose(SetOf set, Condition condition) {
        Term chosen = symbols.unknown("chosen", set.sample());
        symbols.define(implies(set.any(condition), and(set.contains().of(chosen), condition.of(chosen))));
        return chosen;
    }

    // Records

    static Term field(Term record, String name) {
        Term value = record.as(Fields.class).fields().get(name);
        if (value == null) {
            throw new Refusal("the field " + name + " of a record that has none");
        }
        return value;
    }

    Term withField(Term record, String name, UnaryOperator<Term> change) {
        SortedMap<String, Term> fields = new TreeMap<>(record.as(Fields.class).fields());
        fields.put(name, change.apply(field(record, name)));
        return new Fields(fields);
    }

    SetOf records(Fields ranges) {
        SortedMap<String, Term> sample = new TreeMap<>();
        ranges.fields().forEach((name, range) -> sample.put(name, sampleOf(range.as(SetOf.class))));
        BiFunction<Term, Term, String> holds =
                (range, value) -> range.as(SetOf.class).contains().of(value);
        return symbols.setOf(
                new Fields(sample),
                record -> and(List.copyOf(byField(ranges, record, holds).values())));
    }

    private static <T> SortedMap<String, T> byField(Fields a, Term other, BiFunction<Term, Term, T> combine) {
        Fields b = other.as(Fields.class);
        if (!a.fields().keySet().equals(b.fields().keySet())) {
            throw new Refusal("records with different fields, " + a.fields().keySet() + " and "
                    + b.fields().keySet());
        }
        SortedMap<String, T> combined = new TreeMap<>();
        a.fields().forEach((name, value) -> combined.put(name, combine.apply(value, field(b, name))));
        return combined;
    }

    // Functions and sequences

    /** Outside its domain, a function that is written out would seem to have a value that TLA+ does not give it. */
    private static Term valueAt(Function function, Term key) {
        if (!function.declared()) {
            throw new Refusal("applying a function that is not in a variable");
        }
        return function.at().apply(key);
    }

    Term withValue(Term term, Term key, UnaryOperator<Term> change) {
        Function old = term.as(Function.class);
        Term changed = change.apply(old.at().apply(key));
        return new Function(
                old.domain(), k -> either(equal(k, key), changed, old.at().apply(k)), false);
    }

    private SetOf functions(SetOf domain, SetOf range) {
        return symbols.setOf(new Function(domain, key -> sampleOf(range), false), term -> {
            Function function = onDomain(domain, term);
            return domain.all().meet(key -> range.contains().of(function.at().apply(key)));
        });
    }

    /** A variable's domain is fixed, so a step that changed it would look impossible, and prove anything. */
    private static Function onDomain(SetOf domain, Term term) {
        Function function = term.as(Function.class);
        Term key = new Scalar(Symbols.sortOf(domain.sample()), "?key");
        if (!domain.contains().of(key).equals(function.domain().contains().of(key))) {
            throw new Refusal("functions whose domains are not written alike");
        }
        return function;
    }

    private SetOf sequences(SetOf range) {
        return symbols.setOf(new Sequence("", i -> sampleOf(range)), term -> {
            Sequence sequence = term.as(Sequence.class);
            return and(
                    apply("<=", "0", sequence.length()),
                    interval("1", sequence.length())
                            .all()
                            .meet(i -> range.contains().of(sequence.at().apply(i))));
        });
    }

    private Term append(Sequence sequence, Term last) {
        Scalar length = number(apply("+", sequence.length(), "1"));
        return new Sequence(
                length.smt(), i -> either(equal(i, length), last, sequence.at().apply(i)));
    }

    private static Term sampleOf(SetOf set) {
        Term sample = set.sample();
        if (sample == null) {
            throw new Refusal("a member of the empty set");
        }
        return sample;
    }
}
