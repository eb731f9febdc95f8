package org.cmvbt.tla.internal.smt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TheoryTest {
    /** The definitions begin in line 6. */
    private static Theory with(String definitions, Map<String, String> replacements) {
        String module = """
                ---- MODULE M ----
                EXTENDS Integers, Sequences, FiniteSets, TLC
                CONSTANT S
                VARIABLES n, f, r
                TypeOK == n \\in Int /\\ f \\in [S -> Int] /\\ r \\in [a : Int]
                %s
                ====
                """.formatted(definitions);
        return new Theory(
                Map.of("M", module, "Other", "---- MODULE Other ----\nCONSTANT c\nIs == c\n===="), "M", replacements);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " gives ", quoteCharacter = '`', textBlock = """
            F == n * n = 4 gives the operator *
            F == Cardinality(S) = 1 gives the operator Cardinality
            F == PrintT(n) gives the operator PrintT
            F == DOMAIN f = S gives the operator DOMAIN
            F == <>(n = 1) gives the operator <>
            F == ENABLED (n' = 1) gives the operator ENABLED
            F == \\E x : x = n gives bound without a set
            F == \\E <<x, y>> \\in S : TRUE gives a tuple of bound names
            F == \\E part \\in SUBSET S : TRUE gives a range whose members are a set
            F == n = "one" gives a value of Text in the place of a value of Int
            F == n \\in S gives a value of Int in the place of a value of |S|
            F == n gives a value of Int in the place of a value of Bool
            F == r = [b |-> 1] gives records with different fields
            F == r.b = 1 gives the field b
            F == f = [x \\in {y \\in S : f[y] > 0} |-> 1] gives domains are not written alike
            F == [x \\in 1..2 |-> x][3] = 3 gives applying a function that is not in a variable
            F == <<1>> = <<1, 2>> gives tuples of different lengths
            F == LET g[x \\in 1..2] == x IN g[1] = 1 gives the operator $NonRecursiveFcnSpec
            RECURSIVE G(_) G(x) == G(x) F == G(1) gives the recursive operator G
            G(H(_)) == H(1) F == G(LAMBDA x : TRUE) gives the parameter H, which takes arguments
            I == INSTANCE Other WITH c <- TRUE F == I!Is gives SubstInNode
            F == n = 1.5 gives DecimalNode
            """)
    void whatHasNoTranslationIsRefusedWithItsPlace(String definitions, String reason) {
        assertThatThrownBy(() -> with(definitions, Map.of()).formula("F"))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageStartingWith("M.tla, line 6: the prover cannot translate ")
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TRUE",
                "n' > n",
                "n' = n'",
                "n' \\in {m \\in Int : m = n'} \\/ n' \\notin Int",
                "IF n > 0 THEN n' = 0 ELSE TRUE",
                "CASE n > 0 -> n' = 0 [] OTHER -> TRUE",
                "n > 0 => n' = 0",
                "n' = 0 \\/ r.a = 0",
                "~(n' = 0)",
                "\\A x \\in S : n' = 0",
                "\\E m \\in {n'} : n' = m",
                "UNCHANGED (n + 1)"
            })
    void anActionOrAFirstStateThatMayLeaveAVariableOpenIsRefused(String part) {
        assertThatThrownBy(with("Up == UNCHANGED <<f, r>> /\\ (" + part + ") Next == Up", Map.of())::actions)
                .hasMessage("M.tla, line 6: Up does not always give n' a value");
        String first = part.replace("'", "").replace("UNCHANGED", "0 =");
        assertThatThrownBy(with("Init == f \\in [S -> Int] /\\ r = [a |-> 0] /\\ (" + first + ")", Map.of())::init)
                .hasMessage("M.tla, line 6: Init does not always give n a value");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " gives ", quoteCharacter = '`', textBlock = """
            TypeOK == s \\subseteq Int /\\ f \\in [s -> Int] gives a type of f that depends on a variable
            TypeOK == s \\in Int /\\ f \\in [{i \\in Int : i < s} -> Int] gives a type of f that depends on a variable
            VARIABLE not TypeOK == not \\in [BOOLEAN -> BOOLEAN] gives the name not
            CONSTANT c ASSUME c \\in [1..2 -> Int] /\\ c[3] > 0 TypeOK == TRUE gives may be undefined
            """)
    void aDeclarationThatWouldAssumeMoreThanItSaysIsRefused(String text, String reason) {
        String module = "---- MODULE M ----\nEXTENDS Integers\nVARIABLES s, f\n" + text + "\n====";

        assertThatThrownBy(() -> new Theory(Map.of("M", module), "M", Map.of()))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContainingAll("M.tla, line 4", reason);
    }

    @Test
    void aVariableWithoutATypeIsRefused() {
        assertThatThrownBy(() -> with("VARIABLE z F == z = 1", Map.of()).formula("F"))
                .hasMessageContaining("z, since neither an ASSUME nor TypeOK has given it a type");
    }

    @Test
    void anInvariantMustBeAboutOneStateAndItsConjunctsMustHaveNames() {
        Theory theory = with("F == n' = n Invariant == TypeOK /\\ n > 0", Map.of());

        assertThatThrownBy(() -> theory.formula("F")).hasMessageContaining("F must be about one state");
        assertThatThrownBy(() -> theory.conjunctsOf("Invariant")).hasMessageContaining("needs a name");
    }

    @Test
    void aModuleThatDoesNotParseSaysWhy() {
        assertThatThrownBy(() -> with("F == nonsense", Map.of()))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining("nonsense");
        assertThatThrownBy(() -> with("F == (", Map.of())).hasMessageContaining("M.tla does not parse");
    }

    @Test
    void aReplacementTakesEffectAndMustFit() {
        String definitions = "A == 1 B == 2 C(x) == x F == n = A";

        assertThat(with(definitions, Map.of("A", "B")).formula("F").smt()).isEqualTo("(= |n| 2)");
        assertThatThrownBy(() -> with(definitions, Map.of("Z", "B"))).hasMessage("M.tla does not define Z");
        assertThatThrownBy(() -> with(definitions, Map.of("A", "C"))).hasMessageContaining("as many arguments");
    }
}
