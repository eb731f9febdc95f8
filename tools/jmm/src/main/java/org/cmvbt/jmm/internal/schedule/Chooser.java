package org.cmvbt.jmm.internal.schedule;

/** Makes the choices of an execution. They are numbered from 0. A set of threads is a bit for each. */
interface Chooser {
    /** In place of a thread: all that can follow is covered by other executions. */
    int NO_ONE = -1;

    /**
     * Returns the thread that moves next.
     *
     * @param running the thread that has just moved if it can go on, and otherwise the first that can
     * @param preempts whether choosing another is a preemption
     * @param obstructed the threads whose next move the last one obstructs
     */
    int thread(int choice, int enabled, int running, boolean preempts, int obstructed);

    /** Returns one of so many values, of which 0 is the newest. Any but the free ones counts as a stale load. */
    int value(int choice, int values, int free);

    /** The move of the last choice of a thread is being made. */
    default void made(Move move) {}

    /** A later move obstructs the one that was chosen there. */
    default void contested(int choice) {}
}
