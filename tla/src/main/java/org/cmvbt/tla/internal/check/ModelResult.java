package org.cmvbt.tla.internal.check;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cmvbt.shared.internal.report.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What checking one model showed.
 *
 * @param violated the property that does not hold, if any
 * @param story the lines of the counterexample, if any
 * @param missed the state that the model should have reached, if it holds without
 * @param actions all actions of the model's spec, each as {@code Module!Action}
 * @param actionsTaken those that some step took
 */
public record ModelResult(
        Model model,
        @Nullable String violated,
        List<String> story,
        @Nullable String missed,
        long distinctStates,
        Set<String> actions,
        Set<String> actionsTaken) {

    public Verdict verdict() {
        return violated == null ? Verdict.HOLDS : Verdict.VIOLATED;
    }

    /** Whether the verdict is the manifest's, with the violated property or the reached state that it names. */
    public boolean isAsExpected() {
        return verdict() == model.expected() && Objects.equals(violated, model.violates()) && missed == null;
    }
}
