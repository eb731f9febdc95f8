package org.cmvbt.tla.internal.prove;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.tla.internal.check.Manifest;
import org.cmvbt.tla.internal.check.Proof;
import org.cmvbt.tla.internal.tlc.Specs;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Discharges every proof of the manifest, and shows that the ways to a worthless proof are barred. */
class ProofsIT {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Proof LATCH = Manifest.load().proof("latch").orElseThrow();

    @TestFactory
    Stream<DynamicTest> eachProofIsAsTheManifestSaysAndExplainsItself() {
        return Manifest.load().proofs().stream()
                .map(proof -> dynamicTest(proof.name(), () -> {
                    Induction induction = Induction.of(proof);

                    assertThat(Prover.prove(induction, PATIENCE).open())
                            .isEqualTo(Stream.ofNullable(proof.leavesOpen()).toList());
                    assertThat(Stream.concat(induction.goals().stream(), induction.invariant().stream()))
                            .isNotEmpty()
                            .noneMatch(statement -> statement.sentence().isEmpty());
                }));
    }

    @Test
    void anActionThatCanNeverBeTakenIsNoticed() {
        assertThat(openAfter("XLatchOpt", "Len(entries) < Capacity", "Len(entries) < 0"))
                .containsExactly("Commit is possible");
    }

    @Test
    void aFalseAssumptionProvesNothing() {
        assertThat(openAfter("XLatchOptProof", "Assumed == TRUE", "Assumed == Capacity < 0"))
                .contains("Init is possible", "Latch is possible");
    }

    @Test
    void anInvariantThatIsTrueButNotInductiveProvesNothing() {
        assertThat(openAfter("XLatchOptProof", "/\\ SizeOnlyGrows /\\", "/\\"))
                .containsExactly("Commit keeps SameSizeSameEntries");
    }

    @Test
    void aFirstStateThatBreaksTheInvariantIsNoticed() {
        assertThat(openAfter("XLatchOptProof", " /\\ ~status.retired /\\ InitWith", " /\\ InitWith"))
                .containsExactly("Init gives RetiredLooksLatched");
    }

    private static List<String> openAfter(String module, String right, String wrong) {
        Map<String, String> modules = new HashMap<>(Specs.modulesOf(LATCH.module()));
        assertThat(modules.get(module)).containsOnlyOnce(right);
        modules.put(module, modules.get(module).replace(right, wrong));
        Prover.Result result = Prover.prove(Induction.of(LATCH, modules), PATIENCE);
        assertThat(result.isAsExpected()).isFalse();
        return result.open();
    }

    /** Each case has a step, a goal, and the obligation that stays open. */
    @ParameterizedTest
    @CsvSource(delimiterString = " ;; ", quoteCharacter = '`', textBlock = """
            x' = x ;; T # {} ;; Invariant gives G
            x' = x ;; \\E t \\in T : TRUE ;; Invariant gives G
            x' = x ;; T = {} \\/ \\E t \\in T : TRUE ;; nothing
            x' = CASE x >= 0 -> 0 [] x <= 0 -> 1 ;; x \\in Int ;; Next is defined
            x' = CASE x >= 0 -> x [] x <= 0 -> -x ;; x \\in Int ;; nothing
            x' = CASE x > 0 -> 0 [] x < 0 -> 1 ;; x \\in Int ;; Next is defined
            x' = CASE x = 1 -> f[x] [] OTHER -> 1 ;; x \\in Int ;; nothing
            x' = CASE x = 1 -> 0 [] OTHER -> f[x] ;; x \\in Int ;; Next is defined
            x' = CHOOSE y \\in Nat : y < x ;; x \\in Int ;; Next is defined
            x' = CHOOSE y \\in Int : y < x ;; x \\in Int ;; nothing
            x' = f[x] ;; x \\in Int ;; Next is defined
            x \\in 1..2 /\\ x' = f[x] ;; x \\in Int ;; nothing
            x' = (IF x \\in 1..2 THEN 0 ELSE f[x]) ;; x \\in Int ;; Next is defined
            x \\in 1..2 /\\ x' = x + 1 /\\ Later(f[x]) > 0 ;; x \\in Int ;; Next is defined
            x' = x /\\ f = [f EXCEPT ![1] = f[3]] ;; x \\in Int ;; Next is defined
            x' = x /\\ f = [f EXCEPT ![3] = f[3]] ;; x \\in Int ;; nothing
            x' = x ;; f[3] \\in Int ;; G is defined
            x' = x ;; \\A i \\in 1..3 : i = 3 \\/ f[i] \\in Int ;; nothing
            x' = x ;; {f[i] : i \\in 1..3} \\subseteq Int ;; G is defined
            x' = x ;; [][f'[3] \\in Int]_x ;; G is defined
            """)
    void nothingIsProvedOfWhatTheSpecLeavesUndefined(String step, String goal, String open) {
        String module = """
                ---- MODULE M ----
                EXTENDS Integers
                CONSTANT T
                VARIABLES x, f
                Later(value) == value'
                Assumed == TRUE
                TypeOK == x \\in Int /\\ f \\in [1..2 -> Int]
                Init == x = 0 /\\ f = [i \\in 1..2 |-> 0]
                Next == UNCHANGED f /\\ %s
                G == %s
                Invariant == TypeOK
                Goals == G
                ====
                """.formatted(step, goal);
        Induction induction = Induction.of(new Proof("small", "M", Map.of(), null), Map.of("M", module));

        assertThat(Prover.prove(induction, PATIENCE).open())
                .isEqualTo(open.equals("nothing") ? List.of() : List.of(open));
    }

    @Test
    void aProofSaysWhatItAssumes() {
        assertThat(Induction.of(Manifest.load().proof("watermark").orElseThrow())
                        .assumptions())
                .contains("Writers \\cap Readers = {}", "in every state, clock < None", "NoMark stands for None");
    }

    @Test
    void aFaultThatLeavesAnotherObligationOpenIsNotAsExpected() {
        Proof fault = Manifest.load().proof("no-dead-counter").orElseThrow();
        Proof misnamed = new Proof(fault.name(), fault.module(), fault.replace(), "Latch keeps Exclusion");

        Prover.Result result = Prover.prove(Induction.of(misnamed), PATIENCE);

        assertThat(result.isProved()).isFalse();
        assertThat(result.isAsExpected()).isFalse();
    }

    @Test
    void aQuestionThatTheSolverCannotAnswerGivesNoVerdict() {
        // Fermat's theorem for cubes.
        String script = """
                (declare-const x Int) (declare-const y Int) (declare-const z Int)
                (assert (and (> x 0) (> y 0) (= (+ (* x x x) (* y y y)) (* z z z))))
                (check-sat)
                """;

        assertThatThrownBy(() -> prove(script, Duration.ofMillis(200)))
                .isInstanceOf(NoVerdictException.class)
                .hasMessage("latch: the solver answers 'unknown' to the obligation Hard");
    }

    @Test
    void aScriptWithAnErrorGivesNoVerdict() {
        assertThatThrownBy(() -> prove("(assert nonsense) (assert false) (check-sat)", PATIENCE))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining("nonsense");
    }

    private static void prove(String script, Duration patience) {
        Obligation hard = new Obligation("Hard", Obligation.Kind.CLAIM, script);
        Prover.prove(new Induction(LATCH, List.of(), List.of(), List.of(), List.of(hard)), patience);
    }
}
