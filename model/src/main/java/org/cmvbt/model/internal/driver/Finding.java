package org.cmvbt.model.internal.driver;

import java.util.List;
import java.util.Locale;
import org.cmvbt.model.internal.history.Notation;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Violation;

/**
 * Something wrong with a run.
 *
 * @param rule the name of the guarantee, or of the check that failed
 * @param operations the few operations that show it, the one at fault first
 */
public record Finding<K, V>(String rule, String explanation, List<Operation<K, V>> operations) {
    static <K, V> Finding<K, V> of(Violation<K, V> violation) {
        return new Finding<>(violation.rule().id(), violation.explanation(), violation.operations());
    }

    /** Returns a line for each operation, with its times and its outcome. */
    public List<String> evidence(Notation<K, V> notation) {
        return operations.stream()
                .map(operation -> String.format(
                        Locale.ROOT,
                        "%,d to %,d ns: %s -> %s",
                        operation.start(),
                        operation.end(),
                        notation.call(operation),
                        notation.outcome(operation)))
                .toList();
    }
}
