package org.cmvbt.internal.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * A hook that runs a tree's threads one step at a time, in the order that its owner chooses. The same choices always
 * give the same run.
 *
 * <pre>{@code
 * try (Stepper stepper = new Stepper(2)) {
 *     Tree<Long, String> tree = new Tree<>(naturalOrder(), 5, Retention.ALL_VERSIONS, stepper, stepper.tuning());
 *     Stepper.Actor<?> writer = stepper.start(() -> tree.put(1L, "a"));
 *     writer.runThrough(Step.LATCH);   // now frozen, with the leaf latched
 *     tree.get(1L);                    // the owner's own calls are not stepped
 *     writer.finish();
 * }
 * }</pre>
 *
 * <p>Actor n, counting from 0, sits in seat n as long as there are enough seats. The owner sits in any free one.
 */
public final class Stepper implements StepHook, AutoCloseable {
    /** Far more steps than any operation takes unless it is waiting for a frozen thread. */
    private static final int MOST_STEPS = 10_000;

    /** A step that was taken. {@link Step} says what subject and value mean. */
    public record Event(Step step, long subject, long value) {}

    private final int seats;
    private final List<Actor<?>> actors = new ArrayList<>();

    @SuppressWarnings("ThreadLocalUsage") // Only actors set it, and their threads end with the stepper.
    private final ThreadLocal<Actor<?>> current = new ThreadLocal<>();

    private volatile boolean closed;

    /** Makes the hook for one tree, which gets the given number of seats, a power of two. */
    public Stepper(int seats) {
        if (Integer.bitCount(seats) != 1) {
            throw new IllegalArgumentException("the number of seats must be a power of two, but is " + seats);
        }
        this.seats = seats;
    }

    /** Gives the task a thread of its own, frozen before its first step. */
    public <T> Actor<T> start(Callable<T> task) {
        Actor<T> actor = new Actor<>(actors.size(), task);
        actors.add(actor);
        actor.thread.start();
        return actor;
    }

    @Override
    public void after(Step step, long subject, long value) {
        Actor<?> actor = current.get();
        if (actor != null && !closed) {
            actor.pause(new Event(step, subject, value));
        }
    }

    /** What the tree must be made with, so that each actor has its own seat. */
    public Tuning tuning() {
        return Tuning.fixed(seats, () -> {
            Actor<?> actor = current.get();
            return actor == null ? 0 : actor.number;
        });
    }

    /** Lets all actors run freely, and waits for their threads to end. */
    @Override
    public void close() {
        closed = true;
        actors.forEach(actor -> actor.mayRun.release());
        try {
            for (Actor<?> actor : actors) {
                actor.thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** One stepped thread. Only the stepper's owner may call its methods. */
    public final class Actor<T> {
        private final int number;
        private final Thread thread;
        private final Semaphore mayRun = new Semaphore(0);
        private final Semaphore hasStopped = new Semaphore(0);
        private final CompletableFuture<T> outcome = new CompletableFuture<>();
        private @Nullable Event last;

        private Actor(int number, Callable<T> task) {
            this.number = number;
            this.thread = new Thread(() -> run(task), "cmvbt-actor-" + number);
            thread.setDaemon(true);
        }

        private void run(Callable<T> task) {
            current.set(this);
            mayRun.acquireUninterruptibly();
            try {
                outcome.complete(task.call());
            } catch (Exception | Error failure) {
                outcome.completeExceptionally(failure);
            }
            last = null;
            hasStopped.release();
        }

        private void pause(Event event) {
            last = event;
            hasStopped.release();
            mayRun.acquireUninterruptibly();
        }

        /** Takes one step and returns it, or returns nothing if the task has ended instead. */
        public Optional<Event> step() {
            if (isDone()) {
                return Optional.empty();
            }
            mayRun.release();
            hasStopped.acquireUninterruptibly();
            return Optional.ofNullable(last);
        }

        /** Takes steps up to and including the next one of the given kind, and returns that. */
        public Event runThrough(Step wanted) {
            for (int steps = 0; steps < MOST_STEPS && !isDone(); steps++) {
                Optional<Event> taken = step().filter(event -> event.step() == wanted);
                if (taken.isPresent()) {
                    return taken.get();
                }
            }
            throw new IllegalStateException("actor " + number + " did not take the step " + wanted);
        }

        /** Takes all remaining steps and returns the task's result. What the task threw comes as the cause. */
        public T finish() {
            for (int steps = 0; step().isPresent(); steps++) {
                if (steps == MOST_STEPS) {
                    throw new IllegalStateException("actor " + number + " cannot finish while the others are frozen");
                }
            }
            return outcome.join();
        }

        public boolean isDone() {
            return outcome.isDone();
        }
    }
}
