package org.cmvbt.jepsen.internal.call;

/** How a search for an order ended. */
public enum SearchResult {
    FITS,
    IMPOSSIBLE,
    OUT_OF_STEPS,
    OUT_OF_TIME,
    OUT_OF_MEMORY
}
