package org.cmvbt.scenarios.internal;

/** The ways to read the rows of a snapshot. */
public enum Walk {
    ITERATOR("scan"),
    FOR_EACH("forEach"),
    /** Also asks the snapshot's map for its size and its last row. */
    VIEW("asMap"),
    /** From the last row of the snapshot's map to each lower one. */
    BACKWARDS("backwards");

    private final String method;

    Walk(String method) {
        this.method = method;
    }

    @Override
    public String toString() {
        return method;
    }
}
