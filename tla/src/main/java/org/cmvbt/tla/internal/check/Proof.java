package org.cmvbt.tla.internal.check;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One proof of the manifest. Its module defines {@code Invariant}, the {@code Goals} that follow from it, and what is
 * {@code Assumed} of every state.
 *
 * @param replace the definitions to put in the place of others
 * @param leavesOpen if that puts a known fault into the spec, the obligation that the solver must refute
 */
public record Proof(
        String name,
        String module,
        Map<String, String> replace,
        @Nullable String leavesOpen) {
    public Proof {
        replace = Objects.requireNonNullElse(replace, Map.of());
    }
}
