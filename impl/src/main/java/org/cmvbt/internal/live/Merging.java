package org.cmvbt.internal.live;

import java.util.function.BiFunction;
import org.cmvbt.internal.writing.Condition;
import org.jspecify.annotations.Nullable;

/** Works out a merged value from the one that a write finds. A write that restarts and finds the same does not ask again. */
final class Merging<V> implements Condition {
    private final V given;
    private final BiFunction<? super V, ? super V, ? extends @Nullable V> function;

    /** What the write last found, and what is to take its place. */
    private @Nullable Object seen;

    @Nullable
    V merged;

    Merging(V given, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
        this.given = given;
        this.function = function;
        this.merged = given;
    }

    @Override
    @SuppressWarnings("unchecked") // It is a value of the map.
    public boolean holdsFor(@Nullable Object found) {
        if (found != seen) {
            merged = found == null ? given : function.apply((V) found, given);
            seen = found;
        }
        return true;
    }

    @Override
    @SuppressWarnings("unchecked") // It is asked only by writes to the same map.
    public <T> @Nullable T valueInsteadOf(@Nullable T ignored) {
        return (T) merged;
    }
}
