package org.cmvbt.jmm.internal.schedule;

/**
 * How a program tells the scheduler of its calls. They are timed by one clock, as tightly as can be: from just before a
 * call's first move to just after its last. The clock orders no accesses.
 */
public interface CallTimer {
    /** The start of a call that has not made its first move. */
    long NOT_YET = Long.MAX_VALUE;

    /** Who may wait for whom. */
    enum Role {
        /** Waits for no one. */
        READER,
        /** May wait for a writer. */
        WRITER,
        /** A writer that may also wait for readers, as compaction does. */
        PATIENT_WRITER
    }

    /** The calling thread goes on to its next call, which a story names by {@code toString}. */
    void enter(Object call, Role role);

    /** Returns a ticket for the time of the calling thread's next move. */
    long begin();

    long startOf(long ticket);

    /** Returns the time. */
    long end();
}
