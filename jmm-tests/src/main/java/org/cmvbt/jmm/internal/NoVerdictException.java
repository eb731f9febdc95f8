package org.cmvbt.jmm.internal;

/** The checker has met something that it cannot judge. */
public class NoVerdictException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NoVerdictException(String reason) {
        super(reason);
    }
}
