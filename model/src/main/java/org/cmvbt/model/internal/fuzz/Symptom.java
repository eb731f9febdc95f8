package org.cmvbt.model.internal.fuzz;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import org.cmvbt.shared.internal.report.Words;

/**
 * What two shrunk failures have in common if they are taken for one bug. Keys, values and the order of steps are no part
 * of it.
 *
 * @param kind what went wrong, such as {@code lost-update}, or an exception without its numbers
 * @param needs what the failure could not do without, such as a delete or a long key
 */
public record Symptom(String kind, Set<String> needs) {
    public Symptom {
        requireNonNull(kind);
        needs = Collections.unmodifiableSet(new TreeSet<>(needs));
    }

    /** Returns an exception's class and first line, less the words with digits and the quotations, which vary. */
    public static String kindOf(String exception) {
        return Words.printable(exception.lines().findFirst().orElse(""))
                .replaceAll("\"[^\"]*\"|'[^']*'|\\b(?=\\w*\\d)\\w++", "_");
    }
}
