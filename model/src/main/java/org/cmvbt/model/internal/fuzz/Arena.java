package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Lets threads loose on a new map or store, and judges what they saw. */
public interface Arena {
    /**
     * The size of a run.
     *
     * @param operations about how many the threads make between them
     * @param seed decides all else but the threads' timing
     */
    record Shape(int threads, int operations, long seed) {}

    /**
     * What a run may take, and who hears of it.
     *
     * @param patience how long the run may stand still
     */
    record Terms(BooleanSupplier timeIsUp, Duration patience, Fuzzer.Progress progress) {
        /** Creates or closes a map, on a thread of its own since that too could hang. */
        public <T> T attend(Callable<T> task) throws InterruptedException {
            FutureTask<T> future = new FutureTask<>(task);
            Thread thread = new Thread(future, "cmvbt-fuzz");
            thread.setDaemon(true);
            thread.start();
            try {
                return future.get(patience.toMillis(), TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                thread.interrupt();
                throw new UnusableMapException("creating or closing it did not return", null);
            } catch (ExecutionException e) {
                throw new UnusableMapException("it could not be created, loaded or closed", e.getCause());
            }
        }
    }

    /**
     * What a run came to.
     *
     * @param operations how many were judged
     */
    record Round(long operations, Optional<Breach> breach) {}

    Round run(Shape shape, Terms terms) throws InterruptedException;
}
