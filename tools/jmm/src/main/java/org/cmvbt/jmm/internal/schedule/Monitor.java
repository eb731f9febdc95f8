package org.cmvbt.jmm.internal.schedule;

import org.jspecify.annotations.Nullable;

/** The monitor of an object, as a variable that holds its owner. */
final class Monitor implements Cell {
    /** How often the owner has entered it. */
    int entries;

    private final Object holder;
    private @Nullable Object owner;

    Monitor(Object holder) {
        this.holder = holder;
    }

    @Override
    public Object holder() {
        return holder;
    }

    @Override
    public int key() {
        return Integer.MIN_VALUE;
    }

    @Override
    public @Nullable Object get() {
        return owner;
    }

    @Override
    public void set(@Nullable Object value) {
        owner = value;
    }
}
