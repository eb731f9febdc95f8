package org.cmvbt.tla.internal.tlc;

/** TLC or the solver found neither that something holds nor that it does not, because of an error in a spec for instance. */
public final class NoVerdictException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NoVerdictException(String message) {
        super(message);
    }

    public NoVerdictException(String message, Throwable cause) {
        super(message, cause);
    }
}
