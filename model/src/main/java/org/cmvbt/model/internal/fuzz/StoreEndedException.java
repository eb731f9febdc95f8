package org.cmvbt.model.internal.fuzz;

/** The store's process has ended though no one told it to. */
public final class StoreEndedException extends Exception {
    private static final long serialVersionUID = 1L;

    public StoreEndedException(String how) {
        super(how, null, false, false);
    }

    @Override
    public String toString() {
        return String.valueOf(getMessage());
    }
}
