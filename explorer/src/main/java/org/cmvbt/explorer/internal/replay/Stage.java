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

/**
 * The hook of a scene's tree. A, B and C are a {@link Stepper}'s actors. Whole operations run on the caller's own thread,
 * which is far cheaper, and are broken off if they come to wait for a frozen actor.
 */
final class Stage implements StepHook, AutoCloseable {
    private final Stepper stepper = new Stepper(Role.values().length);
    private final Thread main = Thread.currentThread();
    private final List<Event> mainSteps = new ArrayList<>();
    private boolean mainFailedToLatch;
    private volatile Role moving = Role.MAIN;

    /** Runs a whole operation, and returns nothing if it cannot end while the actors stand still. */
    Optional<String> run(Supplier<String> operation) {
        moving = Role.MAIN;
        mainSteps.clear();
        mainFailedToLatch = false;
        try {
            return Optional.of(operation.get());
        } catch (Blocked blocked) {
            return Optional.empty();
        }
    }

    /** The steps of the latest whole operation. */
    List<Event> mainSteps() {
        return mainSteps;
    }

    Stepper.Actor<String> start(Callable<String> operation) {
        return stepper.start(operation);
    }

    Optional<Event> step(Role role, Stepper.Actor<?> actor) {
        moving = role;
        return actor.step();
    }

    @Override
    public void after(Step step, long subject, long value) {
        if (!Thread.currentThread().equals(main)) {
            stepper.after(step, subject, value);
            return;
        }
        mainSteps.add(new Event(step, subject, value));
        mainFailedToLatch |= step == Step.LATCH_FAILED;
        // No one else moves, so trying again cannot help. At these two steps the operation holds no latch.
        if (step == Step.WAIT || (step == Step.RESTART && mainFailedToLatch)) {
            throw new Blocked();
        }
    }

    @Override
    public int initialSeats(int forThisMachine) {
        return Role.values().length;
    }

    @Override
    public int favouriteSeat() {
        return moving.seat();
    }

    @Override
    public void close() {
        stepper.close();
    }

    private static final class Blocked extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
