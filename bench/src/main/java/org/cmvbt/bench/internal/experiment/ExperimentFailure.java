package org.cmvbt.bench.internal.experiment;

/** An experiment could not be finished. The message is for the user. */
public final class ExperimentFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ExperimentFailure(String message) {
        super(message);
    }
}
