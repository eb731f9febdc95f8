package org.cmvbt.scenarios.internal;

/** Times the calls of a run. */
public interface Clock {
    /** Is called just before a call, and returns a ticket for its start. */
    long begin();

    /** The time for a ticket, which is the largest long if the call has not touched anything yet. */
    long startOf(long ticket);

    /** Is called just after a call, and returns the time. */
    long end();
}
