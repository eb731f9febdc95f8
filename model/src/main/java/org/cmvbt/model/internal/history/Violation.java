package org.cmvbt.model.internal.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A broken rule.
 *
 * @param explanation what went wrong, in a sentence
 * @param operations the few operations that show it, the one at fault first; the very objects of the history
 */
public record Violation<K, V>(Rule rule, String explanation, List<Operation<K, V>> operations) {
    /** Returns a violation shown by the given operations, of which nulls and repeats are left out. */
    @SafeVarargs
    static <K, V> Optional<Violation<K, V>> of(Rule rule, String explanation, @Nullable Operation<K, V>... evidence) {
        Set<Operation<K, V>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Operation<K, V>> operations = new ArrayList<>();
        for (Operation<K, V> operation : evidence) {
            if (operation != null && seen.add(operation)) {
                operations.add(operation);
            }
        }
        return Optional.of(new Violation<>(rule, explanation, List.copyOf(operations)));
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

    @Override
    public String toString() {
        return rule.id() + ": " + explanation;
    }
}
