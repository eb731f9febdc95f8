package org.cmvbt.jepsen.internal.order;

/** An edge: one point comes before another. The reason is for people, and the search does not look at it. */
public record Before<R>(int first, int second, R reason) {}
