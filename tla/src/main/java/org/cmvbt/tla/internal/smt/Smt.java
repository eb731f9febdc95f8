package org.cmvbt.tla.internal.smt;

import java.util.List;
import java.util.Set;

/** The connectives of SMT-LIB, on text. They leave out what is plainly true, so that a script stays readable. */
final class Smt {
    static final String TRUE = "true";
    static final String FALSE = "false";

    private static final Set<String> RESERVED =
            Set.of(TRUE, FALSE, "and", "or", "not", "ite", "forall", "Bool", "Int", "Text");

    private Smt() {}

    static String apply(String operator, String... operands) {
        return apply(operator, List.of(operands));
    }

    static String apply(String operator, List<String> operands) {
        return operands.isEmpty() ? operator : "(" + operator + " " + String.join(" ", operands) + ")";
    }

    static String and(String... operands) {
        return and(List.of(operands));
    }

    static String and(List<String> operands) {
        return join("and", TRUE, operands);
    }

    static String or(String... operands) {
        return or(List.of(operands));
    }

    static String or(List<String> operands) {
        return join("or", FALSE, operands);
    }

    private static String join(String operator, String neutral, List<String> operands) {
        List<String> rest =
                operands.stream().filter(operand -> !operand.equals(neutral)).toList();
        return rest.isEmpty() ? neutral : rest.size() == 1 ? rest.get(0) : apply(operator, rest);
    }

    static String not(String operand) {
        return apply("not", operand);
    }

    static String implies(String premise, String conclusion) {
        return premise.equals(TRUE) || conclusion.equals(TRUE) ? conclusion : apply("=>", premise, conclusion);
    }

    /** Any name of TLA+ as a symbol, which a prime or a dot would otherwise spoil. */
    static String symbol(String name) {
        if (name.contains("|") || name.contains("\\")) {
            throw new Refusal("a bar or a backslash in " + name);
        } else if (RESERVED.contains(name)) {
            throw new Refusal("the name " + name + ", which the solver has a meaning for");
        }
        return "|" + name + "|";
    }
}
