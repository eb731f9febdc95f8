package org.cmvbt.jmm.internal.schedule;

/** Threads to be raced. Given the same choices, every instance must do the same. */
public interface Program {
    int threads();

    /**
     * Whether a thread that waits for a writer is left to go round its loop, to see if it gives up. An execution in which it
     * does not is dropped, and every load sees the newest store. Otherwise such a thread is taken to wait for as long as it must.
     */
    default boolean testsPatience() {
        return false;
    }

    /** Prepares an execution. All that this does happens before the threads begin. */
    Instance prepare(CallTimer calls);

    /** The state of one execution. Whatever its methods throw is a finding. */
    interface Instance {
        void run(int thread);

        /** Called once all threads have ended. */
        void judge();
    }
}
