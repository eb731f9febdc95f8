package org.cmvbt.tla.internal.smt;

import java.util.function.Supplier;
import org.cmvbt.shared.internal.report.NoVerdictException;
import tla2sany.semantic.SemanticNode;

/** Something that has no translation. {@link #at} catches this, and adds the place in the spec. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refusal(String what) {
        super(what);
    }

    /** Runs the translation of a node, which is to blame for any refusal that no node within it has taken. */
    static <T> T at(SemanticNode node, Supplier<T> translation) {
        try {
            return translation.get();
        } catch (Refusal refusal) {
            throw new NoVerdictException(
                    ParsedModule.place(node) + ": the prover cannot translate " + refusal.getMessage());
        }
    }
}
