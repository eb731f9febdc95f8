package org.cmvbt.cli.internal.faults;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.Locale;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * What one checker made of one tree.
 *
 * @param seconds up to the verdict, with the start of the JVM
 * @param detail the finding in a line; for a pass the bounds; without a verdict the reason
 * @param scenario the one in which jmm caught it, or else empty
 * @param log all that the checker printed, which for a catch is the counterexample
 */
record MatrixCell(
        Outcome outcome,
        double seconds,
        String detail,
        @JsonIgnore String scenario,
        @Nullable String log) {
    static final MatrixCell SKIPPED = new MatrixCell(Outcome.SKIPPED, 0, "a cheaper checker has settled it", "", null);

    enum Outcome {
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

    String time() {
        return String.format(Locale.ROOT, "%.1f s", seconds);
    }
}
