package org.cmvbt.jmm.internal.schedule;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The real threads that carry a program's, of which just one runs at any time. Carrier 0 also drives the search, which
 * saves two switches in each execution.
 */
final class Carriers {
    /** Far more than any execution makes, with its preparation, unless it is in an endless loop. */
    private static final int MOST_ACCESSES = 2_000_000;

    /** A thread on which rewritten code can find its actor. */
    final class Carrier extends Thread {
        @Nullable
        Actor actor;

        @Nullable
        Locks locks;

        private Carrier(Runnable task) {
            super(task, "cmvbt-jmm");
            setDaemon(true);
        }

        @Nullable
        Actor actorForAccess() {
            if (++accesses == MOST_ACCESSES) {
                throw new AssertionError("a call is in an endless loop");
            }
            return actor;
        }
    }

    private final Carrier[] carriers;
    private volatile int turn;
    private volatile boolean dismissed;
    private IntConsumer part = thread -> {};
    private int accesses;

    private Carriers(int size) {
        carriers = new Carrier[size];
    }

    /** Runs a search on carrier 0 of a new crew, and waits for its result. */
    static <T> T drive(int size, Function<Carriers, T> search) {
        Carriers crew = new Carriers(size);
        CompletableFuture<T> result = new CompletableFuture<>();
        for (int thread = size - 1; thread > 0; thread--) {
            int number = thread;
            crew.start(thread, () -> crew.serve(number));
        }
        result.completeAsync(() -> search.apply(crew), task -> crew.start(0, task));
        try {
            return result.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : e;
        } finally {
            crew.dismissed = true;
            for (Carrier carrier : crew.carriers) {
                LockSupport.unpark(carrier);
            }
        }
    }

    private void start(int thread, Runnable task) {
        carriers[thread] = new Carrier(task);
        carriers[thread].start();
    }

    private void serve(int thread) {
        for (await(thread); !dismissed; await(thread)) {
            part.accept(thread);
        }
    }

    /** Sets what each carrier does when it gets its first turn in the next execution. */
    void cast(IntConsumer nextPart, Locks locks) {
        for (Carrier carrier : carriers) {
            carrier.locks = locks;
        }
        part = nextPart;
        accesses = 0;
    }

    Carrier carrier(int thread) {
        return carriers[thread];
    }

    void pass(int thread) {
        if (turn != thread) {
            turn = thread;
            LockSupport.unpark(carriers[thread]);
        }
    }

    void await(int thread) {
        while (turn != thread && !dismissed) {
            LockSupport.park();
        }
    }
}
