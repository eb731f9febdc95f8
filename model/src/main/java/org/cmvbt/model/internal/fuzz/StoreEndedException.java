package org.cmvbt.model.internal.fuzz;

import java.util.List;

/** The store's process has ended though no one told it to. */
public final class StoreEndedException extends Exception {
    private static final long serialVersionUID = 1L;

    private final String lastWords;

    /** Takes how it ended, and a few lines of what it last wrote to standard error. */
    public StoreEndedException(String how, String lastWords) {
        super(how, null, false, false);
        this.lastWords = lastWords;
    }

    public List<String> lastWords() {
        return lastWords.lines().toList();
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // This class is no part of what went wrong, so reports leave it out.
    public String toString() {
        return String.valueOf(getMessage());
    }
}
