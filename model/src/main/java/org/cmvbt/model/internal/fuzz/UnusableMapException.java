package org.cmvbt.model.internal.fuzz;

import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** A map or store could not be created, linked or closed, so there is no verdict on its behaviour. */
public final class UnusableMapException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnusableMapException(String message, @Nullable Throwable cause) {
        super(cause == null ? message : message + ": " + Words.printable(cause.toString()), cause);
    }
}
