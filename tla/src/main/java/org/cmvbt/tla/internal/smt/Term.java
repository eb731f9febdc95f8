package org.cmvbt.tla.internal.smt;

import java.util.List;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The value of a TLA+ expression, in terms of the solver's symbols. */
sealed interface Term {
    String BOOL = "Bool";
    String INT = "Int";

    /** Each string is a number of its own to the solver. */
    String TEXT = "Text";

    /** A formula in SMT-LIB about a term. */
    interface Condition {
        String of(Term term);
    }

    /** Says that all members of a set meet a condition. */
    interface Quantifier {
        String meet(Condition condition);
    }

    /** One expression in SMT-LIB. */
    record Scalar(String sort, String smt) implements Term {}

    /** A record. */
    record Fields(SortedMap<String, Term> fields) implements Term {}

    /** A tuple that is written out. */
    record Tuple(List<Term> items) implements Term {}

    /** A sequence of any length. */
    record Sequence(String length, UnaryOperator<Term> at) implements Term {}

    /**
     * A set.
     *
     * @param sample a term of the same shape as its members, which the empty set does not have
     */
    record SetOf(@Nullable Term sample, Condition contains, Quantifier all) implements Term {
        String any(Condition condition) {
            return Smt.not(all.meet(member -> Smt.not(condition.of(member))));
        }
    }

    /**
     * A function.
     *
     * @param declared whether it is a symbol of the solver, about which nothing is known outside its domain
     */
    record Function(SetOf domain, UnaryOperator<Term> at, boolean declared) implements Term {}

    static Scalar truth(String smt) {
        return new Scalar(BOOL, smt);
    }

    static Scalar number(String smt) {
        return new Scalar(INT, smt);
    }

    /** This term in SMT-LIB, if it is of the given sort. */
    default String as(String sort) {
        if (this instanceof Scalar scalar && scalar.sort().equals(sort)) {
            return scalar.smt();
        }
        throw new Refusal(kind() + " in the place of a value of " + sort);
    }

    default <T extends Term> T as(Class<T> shape) {
        if (shape.isInstance(this)) {
            return shape.cast(this);
        }
        throw new Refusal(kind() + " in the place of " + kindOf(shape));
    }

    default String kind() {
        return this instanceof Scalar scalar ? "a value of " + scalar.sort() : kindOf(getClass());
    }

    private static String kindOf(Class<?> shape) {
        return switch (shape.getSimpleName()) {
            case "Fields" -> "a record";
            case "Tuple" -> "a tuple";
            case "Sequence" -> "a sequence";
            case "SetOf" -> "a set";
            case "Function" -> "a function";
            default -> "a single value";
        };
    }
}
