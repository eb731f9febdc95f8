package org.cmvbt.model.internal.workload;

import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A write that is yet to be made. A {@code REPLACE} expects whatever its writer reads just before.
 *
 * @param value what to store, which is null for a {@code DELETE} only
 * @param contended whether any writer may make it; otherwise it goes to the one writer that has its key
 */
public record Request<K, V>(Kind kind, K key, @Nullable V value, boolean contended) {
    /** Returns an uncontended request, and drops the value if it is a delete. */
    public static <K, V> Request<K, V> of(Kind kind, K key, V value) {
        return new Request<>(kind, key, kind == Kind.DELETE ? null : value, false);
    }
}
