package org.cmvbt.tla.internal.prove;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.tla.internal.check.Proof;

/** Has the solver discharge obligations. */
public final class Prover {
    /**
     * What came of one proof.
     *
     * @param open the obligations that the solver has refuted
     */
    public record Result(Induction induction, List<String> open) {
        public boolean isProved() {
            return open.isEmpty();
        }

        /** Whether it is proved, or with a fault, whether the obligation that the manifest names is open. */
        public boolean isAsExpected() {
            String named = induction.proof().leavesOpen();
            return named == null ? isProved() : open.contains(named);
        }
    }

    private Prover() {}

    /**
     * With a fault, it begins with the obligation that should be open, and stops if that is so.
     *
     * @param patience for each obligation
     * @throws NoVerdictException if the solver gives up on an obligation, or runs out of time
     */
    public static Result prove(Induction induction, Duration patience) {
        Proof proof = induction.proof();
        List<Obligation> obligations = new ArrayList<>(induction.obligations());
        obligations.sort(Comparator.comparing(obligation -> !obligation.name().equals(proof.leavesOpen())));
        List<String> open = new ArrayList<>();
        for (Obligation obligation : obligations) {
            String answer = Solver.run(obligation.script(), patience).strip();
            if (!answer.equals("sat") && !answer.equals("unsat")) {
                throw new NoVerdictException(
                        proof.name() + ": the solver answers '" + answer + "' to the obligation " + obligation.name());
            }
            if (!answer.equals(obligation.kind().answer)) {
                open.add(obligation.name());
                if (obligation.name().equals(proof.leavesOpen())) {
                    break;
                }
            }
        }
        return new Result(induction, open);
    }
}
