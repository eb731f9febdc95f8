package org.cmvbt.model.internal.driver;

import org.jspecify.annotations.Nullable;

/** A run that could not finish, because the map threw or hung. The message says what the threads were doing. */
public final class MapFailure extends Exception {
    private static final long serialVersionUID = 1L;

    MapFailure(String message, @Nullable Throwable thrown) {
        super(message, thrown);
    }

    /** Returns whether the run stood still. Otherwise {@link #getCause} is what was thrown. */
    public boolean isHang() {
        return getCause() == null;
    }
}
