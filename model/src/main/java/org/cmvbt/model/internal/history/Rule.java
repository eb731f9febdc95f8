package org.cmvbt.model.internal.history;

import org.cmvbt.shared.internal.report.Words;

/** The eight guarantees of a multiversion map, in the order in which the judge checks them, and two second opinions. */
public enum Rule {
    UNIQUE_VERSION("Applied writes have distinct, positive versions."),
    VERSION_ORDER("An applied write that returned before another began has the lower version."),
    WRITE_RESULT("Replayed in version order, each applied write meets its condition and finds the value it reported."),
    READ("Gets and rejected writes are linearizable with the writes to their key, taken in version order."),
    SCAN_CONTENT("A snapshot shows exactly the writes up to its version, in key order."),
    SNAPSHOT_FUTURE("A snapshot holds no write that began after the snapshot was returned."),
    SNAPSHOT_MONOTONE("A latest or fresh snapshot is not older than one that was returned before it was asked for."),
    SNAPSHOT_STALE(
            "A snapshot holds each write that returned before the call; a latest one need not if a write in flight overlaps both."),
    ORACLE("The sequential MVBT gives every call the same result."),
    INVARIANT("The tree keeps its invariants.");

    private final String promise;

    Rule(String promise) {
        this.promise = promise;
    }

    /** Returns the name that reports use, such as {@code unique-version}. */
    public String id() {
        return Words.nameOf(this);
    }

    /** Returns what the rule promises, in a sentence. */
    public String promise() {
        return promise;
    }
}
