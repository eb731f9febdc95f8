package org.cmvbt.explorer.internal.scene;

/** What one line of a script asks for. */
public sealed interface Command {
    /** {@code put 1 x}: runs an operation from start to end. */
    record Run(TreeCall operation) implements Command {}

    /** {@code A: put 1 x}: gives a thread an operation, and leaves it frozen before its first step. */
    record Start(Role role, TreeCall operation, String label) implements Command {}

    /** {@code A then put 1 x}: gives a thread an operation to start when it is next told to finish. */
    record Queue(Start start) implements Command {}

    /** {@code T1: get 1}. */
    record Transact(String name, TransactionCommand call, String label) implements Command {}

    /** Lets a thread run for a while. */
    sealed interface Move extends Command {
        Role role();
    }

    /** {@code A step}. */
    record OneStep(Role role) implements Move {}

    /** {@code A to latch}: runs through the next step of that {@link StepName}. */
    record RunTo(Role role, String stepName) implements Move {}

    /** {@code A finish}. */
    record Finish(Role role) implements Move {}
}
