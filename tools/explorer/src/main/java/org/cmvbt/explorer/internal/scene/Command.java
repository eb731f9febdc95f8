package org.cmvbt.explorer.internal.scene;

import java.util.Arrays;
import java.util.Optional;
import org.cmvbt.Isolation;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.shared.internal.report.Words;

/** What one line of a script asks for. */
public sealed interface Command {
    /** The call that this line makes of the tree, or hands to a thread. */
    default Optional<TreeCall> treeCall() {
        Command command = this instanceof Queue queue ? queue.start() : this;
        if (command instanceof Start start) {
            return Optional.of(start.operation());
        }
        return command instanceof Run run ? Optional.of(run.operation()) : Optional.empty();
    }

    /** {@code put 1 x}: runs an operation from start to end. */
    record Run(TreeCall operation) implements Command {}

    /** {@code A: put 1 x}: gives a thread an operation, and leaves it frozen before its first step. */
    record Start(Role role, TreeCall operation, String label) implements Command {}

    /** {@code A then put 1 x}: gives a thread an operation to start when it is next told to finish. */
    record Queue(Start start) implements Command {}

    /** {@code T1: get 1}. */
    record Transact(String name, TransactionCall call, String label) implements Command {}

    /** Of the tree's calls, a transaction takes a put, a delete, or a get or scan that names no version. */
    sealed interface TransactionCall permits Begin, End, TreeCall {}

    record Begin(Isolation isolation) implements TransactionCall {}

    enum End implements TransactionCall {
        COMMIT,
        ROLLBACK
    }

    /** Lets a thread run for a while. */
    sealed interface Move extends Command {
        Role role();
    }

    /** {@code A step}. */
    record OneStep(Role role) implements Move {}

    /** {@code A finish}. */
    record Finish(Role role) implements Move {}

    /** {@code A to latch}: runs through the next step of that name. Unlike a count, a name survives added steps. */
    record RunTo(Role role, String stepName) implements Move {
        /** A snapshot's reading of root* while it opens. */
        public static final String FIND_ROOT = "find-root";

        /** A latch has one name whether it is won or lost, so that a schedule can be tried on trees where that differs. */
        public static String nameOf(Step step) {
            return Words.nameOf(step == Step.LATCH_FAILED ? Step.LATCH : step);
        }

        static boolean knows(String name) {
            return name.equals(FIND_ROOT)
                    || Arrays.stream(Step.values()).map(RunTo::nameOf).anyMatch(name::equals);
        }
    }
}
