package org.cmvbt.scenarios.internal;

/** The ways to read all rows of a snapshot. */
public enum Walk {
    ITERATOR("scan"),
    FOR_EACH("forEach"),
    /** Also asks the snapshot's map for its size and its last row. */
    VIEW("asMap");

    private final String method;

    Walk(String method) {
        this.method = method;
    }

    @Override
    public String toString() {
        return method;
    }
}
