package org.cmvbt.model.internal.fuzz.threads;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import org.cmvbt.model.internal.fuzz.EventCounts;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.process.Watchdog;
import org.cmvbt.shared.internal.report.NoVerdictException;

/** Lets threads loose on a new map or store, and judges what they saw. */
public interface ConcurrentTarget {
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
            Thread thread = Watchdog.startDaemon("cmvbt-fuzz", future);
            if (Watchdog.hangs(Watchdog.endOf(thread), () -> 0, () -> patience)) {
                thread.interrupt();
                throw new UnusableMapException("creating or closing it did not return", null);
            }
            try {
                return future.get();
            } catch (ExecutionException e) {
                if (e.getCause() instanceof NoVerdictException || e.getCause() instanceof UnusableMapException) {
                    throw (RuntimeException) e.getCause();
                }
                throw new UnusableMapException("it could not be created, loaded or closed", e.getCause());
            }
        }
    }

    /**
     * What a run came to.
     *
     * @param operations how many were judged
     */
    record Round(long operations, Optional<ConcurrentFailure> breach, EventCounts events) {
        public Round(long operations, Optional<ConcurrentFailure> breach) {
            this(operations, breach, new EventCounts());
        }

        /** Returns a run on which a judge gave no verdict, so that nothing in it counts as covered. */
        public static Round undecided() {
            return new Round(0, Optional.empty(), new EventCounts().add(EventCounts.Event.UNDECIDED));
        }

        public boolean holds() {
            return breach.isEmpty() && events.of(EventCounts.Event.UNDECIDED) == 0;
        }
    }

    Round run(Shape shape, Terms terms) throws InterruptedException;

    /** Returns the name and version of what is tested, as far as they are known by now. */
    default String version() {
        return "the map";
    }
}
