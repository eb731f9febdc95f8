package org.cmvbt.jmm.internal.schedule;

import org.jspecify.annotations.Nullable;

/** A place in the real heap. Primitives come and go in boxes. */
public interface Cell {
    Object holder();

    /** The index of an element, or a negative number for a field. */
    int key();

    @Nullable
    Object get();

    void set(@Nullable Object value);
}
