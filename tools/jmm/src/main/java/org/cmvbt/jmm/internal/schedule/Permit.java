package org.cmvbt.jmm.internal.schedule;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What {@code unpark} gives a thread, and {@code park} takes. */
final class Permit implements Cell {
    private boolean available;

    @Override
    public Boolean get() {
        return available;
    }

    @Override
    public void set(@Nullable Object value) {
        available = Objects.equals(value, true);
    }
}
