package org.cmvbt.tla.internal.prove;

/**
 * One question for the solver.
 *
 * @param script in SMT-LIB, with a single {@code check-sat}
 */
public record Obligation(String name, Kind kind, String script) {
    /** What the script asserts, and so which answer discharges it. */
    public enum Kind {
        /** The hypotheses and the opposite of a claim. */
        CLAIM("unsat"),
        /** The hypotheses alone. If nothing satisfied them, any claim would follow. */
        POSSIBILITY("sat");

        final String answer;

        Kind(String answer) {
            this.answer = answer;
        }
    }
}
