package org.cmvbt.shared.internal.report;

/** Ends a check or an experiment that cannot be finished. The message tells the user why. */
public class NoVerdictException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NoVerdictException(String reason) {
        super(reason);
    }

    public NoVerdictException(String reason, Throwable cause) {
        super(reason, cause);
    }
}
