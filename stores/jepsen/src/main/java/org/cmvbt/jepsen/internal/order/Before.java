package org.cmvbt.jepsen.internal.order;

/** An edge: one point comes before another. The reason is for people, and the search does not look at it. */
public record Before<R>(int first, int second, R reason) {
    /** Returns the edge between the same points that points the other way. */
    public Before<R> reversed(R otherReason) {
        return new Before<>(/* first= */ second, /* second= */ first, otherReason);
    }
}
