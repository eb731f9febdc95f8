package org.cmvbt.jmm.internal.schedule;

import org.jspecify.annotations.Nullable;

/**
 * A place in the real heap, or a variable that the checker keeps itself and that is its own holder. Primitives come and
 * go in boxes.
 */
public interface Cell {
    default Object holder() {
        return this;
    }

    /** The index of an element, or a negative number for a field. */
    default int key() {
        return 0;
    }

    @Nullable
    Object get();

    void set(@Nullable Object value);
}
