package org.cmvbt.cli.internal.faults;

import java.nio.file.Path;
import java.time.Duration;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * What one checker made of one tree.
 *
 * @param elapsed up to the verdict, with the start of the JVM
 * @param detail the finding in a line; for a pass the bounds; without a verdict the reason
 * @param scenario the one in which jmm caught it, or else empty
 * @param log all that the checker printed, which for a catch is the counterexample
 */
public record MatrixCell(
        Checker checker,
        Outcome outcome,
        Duration elapsed,
        String detail,
        String scenario,
        @Nullable Path log) {

    public enum Outcome {
        /** The patched code gave a wrong result, threw or broke an invariant. */
        CAUGHT,
        /** TLC refuted the spec with the same fault put in. The patched code had no part in that. */
        MODEL_REFUTED,
        PASSED,
        /** The code does not take the spec's steps. That alone breaks no guarantee. */
        DIFFERS,
        /** The checker crashed, hung, ran out of time or could not see what it looks for. */
        NO_VERDICT,
        NO_MODEL,
        /** Not run, since a cheaper checker has refuted the user's patch. */
        SKIPPED;

        @Override
        public String toString() {
            return Words.nameOf(this);
        }
    }

    static MatrixCell skipped(Checker checker) {
        return new MatrixCell(checker, Outcome.SKIPPED, Duration.ZERO, "a cheaper checker has settled it", "", null);
    }

    public boolean isCatch() {
        return outcome == Outcome.CAUGHT || outcome == Outcome.MODEL_REFUTED;
    }
}
