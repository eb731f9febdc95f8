package org.cmvbt.tla.internal.link;

import static org.cmvbt.tla.internal.link.Translation.KEEPER;
import static org.cmvbt.tla.internal.link.Translation.SEATED;
import static org.cmvbt.tla.internal.link.Translation.ZERO;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.cmvbt.Retention;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.inspect.Stepper;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.tla.internal.tlc.Value;
import org.jspecify.annotations.Nullable;

/**
 * A real tree whose threads move one step of the spec at a time. Only one thread runs at any moment, and the {@link
 * Stepper} orders them, so the fields need no locks.
 */
final class SteppedTree implements AutoCloseable {
    /** Far more than any run of the link takes. A faulty tree may restart for ever. */
    private static final int MOST_STEPS = 50_000;

    final Translation translation = new Translation();
    final Tree<Long, Long> tree;

    /** The number of seats must be a power of two. */
    private final Stepper stepper = new Stepper(Integer.highestOneBit(2 * SEATED.size() - 1));

    private final Map<String, Stepper.Actor<?>> actors = new HashMap<>();
    private final Map<Thread, String> threadNames = new ConcurrentHashMap<>();

    private final Map<String, Step> lastSteps = new HashMap<>();

    /** The thread that is in a survey. The spec calls it the keeper for that long. */
    private @Nullable String surveyor;

    private @Nullable LinkEvent last;
    private int steps;
    private volatile boolean closed;

    /** Prepares a tree as Sequential.tla does, and brings it to rest with its horizon at its last version. */
    SteppedTree(Value setup, Retention retention) {
        tree = new Tree<>(Comparator.naturalOrder(), Capacity.MIN, retention, new Hook(), stepper.tuning());
        for (Value write : setup.elements()) {
            if (write.asLong() > 0) {
                tree.put(write.asLong(), 1L);
            } else {
                tree.delete(-write.asLong());
            }
        }
        tree.asKeeper(Runnable::run);
        translation.endPreparation();
    }

    /** Gives each writer and reader a thread with its operations, frozen before the first step. */
    void start(Value work) {
        for (String thread : SEATED) {
            List<Value> ops = work.has(thread) ? work.get(thread).elements() : List.of();
            start(thread, () -> ops.forEach(op -> perform(thread, op)));
        }
    }

    private void perform(String thread, Value op) {
        Value result = SpecCalls.perform(op, tree);
        // A snapshot that has a guest closes without a step. The spec has one for it, since the guest can tell.
        if (lastSteps.get(thread) == Step.READ_STATUS && Translation.READERS.contains(thread)) {
            pause(new LinkEvent(thread, "CLOSE", ZERO, ZERO));
        }
        pause(new LinkEvent(thread, "RETURN", ZERO, result));
    }

    /** Adds a keeper, which surveys whenever it is given steps. */
    void startKeeper(Runnable survey) {
        start(KEEPER, () -> {
            while (!closed) {
                survey.run();
            }
        });
    }

    private void start(String thread, Runnable task) {
        actors.put(thread, stepper.start(() -> {
            threadNames.put(Thread.currentThread(), thread);
            task.run();
            return thread;
        }));
    }

    /** The threads that have not ended, in a fixed order. */
    List<String> busy() {
        List<String> busy = new ArrayList<>(SEATED);
        busy.removeIf(thread -> actor(thread).isDone());
        return busy;
    }

    /** Lets a thread take one step, and returns that, or nothing if it has ended. If the tree throws, so does this. */
    Optional<LinkEvent> step(String thread) {
        if (actor(thread).step().isPresent()) {
            return Optional.ofNullable(last);
        }
        actor(thread).finish();
        return Optional.empty();
    }

    private Stepper.Actor<?> actor(String thread) {
        return Objects.requireNonNull(actors.get(thread));
    }

    private void pause(LinkEvent event) {
        last = event;
        // Only the pause matters. The stepper's own record of the step is not used.
        stepper.after(Step.WAIT, 0, 0);
        refuseIfClosed();
    }

    /** Ends a thread that is left over. On a faulty tree it might never end by itself. */
    private void refuseIfClosed() {
        if (closed) {
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        closed = true;
        stepper.close();
    }

    private final class Hook implements StepHook {
        @Override
        public void after(Step step, long subject, long value) {
            refuseIfClosed();
            if (++steps > MOST_STEPS) {
                throw new IllegalStateException("the tree is still not done after " + MOST_STEPS + " steps");
            }
            String thread = threadNames.getOrDefault(Thread.currentThread(), "setup");
            lastSteps.put(thread, step);
            if (step == Step.BEGIN_SURVEY) {
                surveyor = thread;
            }
            translation
                    .hear(thread.equals(surveyor) ? KEEPER : thread, step, subject, value)
                    .ifPresent(SteppedTree.this::pause);
            if (step == Step.MOVE_HORIZON) {
                surveyor = null;
                pause(new LinkEvent(KEEPER, "RETURN", ZERO, ZERO));
            }
        }
    }
}
