package org.cmvbt.jmm.internal.schedule;

/** Threads to be raced. Given the same choices, every instance must do the same. */
public interface Program {
    int threads();

    /** Prepares an execution. All that this does happens before the threads begin. */
    Instance prepare(Calls calls);

    /** The state of one execution. Whatever its methods throw is a finding. */
    interface Instance {
        void run(int thread);

        /** Called once all threads have ended. */
        void judge();
    }
}
