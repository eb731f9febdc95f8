package org.cmvbt.shared.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Makes a failing list short: it tries to do without halves, then quarters, down to single items. */
public final class DeltaDebugging {
    /** A shorter list to try. If that still fails, it or a part of it becomes the current one. */
    @FunctionalInterface
    public interface Attempt<T, E extends Exception> {
        void tryOnly(List<T> rest) throws E;
    }

    private DeltaDebugging() {}

    public static <T, E extends Exception> void shrink(
            Supplier<List<T>> current, Attempt<T, E> attempt, BooleanSupplier exhausted) throws E {
        for (int chunk = Integer.highestOneBit(current.get().size()); chunk > 0; chunk /= 2) {
            for (int to = current.get().size();
                    to > 0 && !exhausted.getAsBoolean();
                    to = Math.min(to - chunk, current.get().size())) {
                List<T> rest = new ArrayList<>(current.get());
                rest.subList(Math.max(0, to - chunk), to).clear();
                attempt.tryOnly(rest);
            }
        }
    }
}
