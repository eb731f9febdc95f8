package org.cmvbt.explorer.internal.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.cmvbt.explorer.internal.scene.Role;
import org.cmvbt.internal.inspect.Stepper;
import org.cmvbt.internal.inspect.Stepper.Event;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;

/**
 * The hook of a scene's tree. A, B and C are a {@link Stepper}'s actors. Whole operations run on the caller's own thread,
 * which is far cheaper, and are broken off if they come to wait for a frozen actor.
 */
final class Stage implements StepHook, AutoCloseable {
    /** While no one else moves, a write restarts only after changing the root or filling a parent. */
    private static final int MOST_RESTARTS = 50;

    private final Stepper stepper = new Stepper(Role.values().length);
    private final Thread main = Thread.currentThread();
    private final List<Event> mainSteps = new ArrayList<>();
    private volatile Role moving = Role.MAIN;
    private volatile boolean closed;

    /** Set once a reader has gone past a mark. */
    volatile boolean passedAMark;

    /** Runs a whole operation, and returns nothing if it cannot end while the actors stand still. */
    <T> Optional<T> run(Supplier<T> operation) {
        moving = Role.MAIN;
        mainSteps.clear();
        try {
            return Optional.of(operation.get());
        } catch (CalledOff blocked) {
            return Optional.empty();
        }
    }

    /** The steps of the latest whole operation. */
    List<Event> mainSteps() {
        return mainSteps;
    }

    <T> Stepper.Actor<T> start(Callable<T> operation) {
        return stepper.start(operation);
    }

    Optional<Event> step(Role role, Stepper.Actor<?> actor) {
        moving = role;
        return actor.step();
    }

    @Override
    public void after(Step step, long subject, long value) {
        if (step == Step.OVERTAKE) {
            passedAMark = true;
        }
        if (!Thread.currentThread().equals(main)) {
            stepper.after(step, subject, value);
            // In a faulty tree, an actor that was left to finish might wait for ever.
            if (closed) {
                throw new CalledOff();
            }
            return;
        }
        mainSteps.add(new Event(step, subject, value));
        // No one else moves, so trying again cannot help. At a restart the operation holds no latch.
        if (step == Step.RESTART && mainSteps.stream().anyMatch(event -> event.step() == Step.LATCH_FAILED)) {
            throw new CalledOff();
        }
        if (step == Step.RESTART && value > MOST_RESTARTS) {
            throw new Fuel.EndlessLoop();
        }
    }

    Tuning tuning() {
        return Tuning.fixed(Role.values().length, () -> moving.seat());
    }

    @Override
    public void close() {
        closed = true;
        stepper.close();
    }

    /** Passes through the tree, to end an operation. */
    static final class CalledOff extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
