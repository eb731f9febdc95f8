package org.cmvbt.bench.internal.trial;

import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * Threads that start together and repeat a task each. The leaders go on until they have done a number of operations
 * between them or their time is up, and the followers for as long as any leader does. A task returns the number of
 * operations that it made.
 */
final class Race {
    /** What the leaders did, and what the followers finished meanwhile. */
    record Result(long led, long followed, long nanos) {
        /** That of the leaders, then that of the followers, in millions a second. */
        List<Reading> rates() {
            return List.of(rate(led), rate(followed));
        }

        Reading rate(long count) {
            return new Reading(count * 1e3 / nanos, count);
        }
    }

    private final long operations;
    private final long limitNanos;
    private final AtomicLong led = new AtomicLong();
    private final AtomicLong followed = new AtomicLong();
    private final AtomicInteger leadersLeft = new AtomicInteger();
    private volatile long start;
    private volatile long end;

    private Race(long operations, long millis) {
        this.operations = operations;
        limitNanos = TimeUnit.MILLISECONDS.toNanos(millis);
    }

    static Result run(List<LongSupplier> leaders, List<LongSupplier> followers, long operations, long millis)
            throws InterruptedException {
        return new Race(operations, millis).run(leaders, followers);
    }

    /** Repeats a task on one thread, and reads the rate of its operations in millions a second. */
    static List<Reading> solo(long millis, LongSupplier task) throws InterruptedException {
        Result result = run(List.of(task), List.of(), Long.MAX_VALUE, millis);
        return List.of(result.rate(result.led));
    }

    private Result run(List<LongSupplier> leaders, List<LongSupplier> followers) throws InterruptedException {
        leadersLeft.set(leaders.size());
        Phaser gate = new Phaser(leaders.size() + followers.size()) {
            @Override
            protected boolean onAdvance(int phase, int parties) {
                start = System.nanoTime();
                return true;
            }
        };
        CompletionService<Boolean> threads = new ExecutorCompletionService<>(work -> new Thread(work).start());
        followers.forEach(task -> launch(threads, gate, () -> follow(task)));
        leaders.forEach(task -> launch(threads, gate, () -> lead(task)));
        try {
            // In the order in which they end: the others may be waiting for a lock that a failed thread still holds.
            for (int i = 0; i < leaders.size() + followers.size(); i++) {
                threads.take().get();
            }
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        }
        return new Result(led.get(), followed.get(), end - start);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The service hands it out again.
    private static void launch(CompletionService<Boolean> threads, Phaser gate, Runnable work) {
        threads.submit(() -> {
            gate.arriveAndAwaitAdvance();
            work.run();
            return true;
        });
    }

    private void lead(LongSupplier task) {
        try {
            long total;
            do {
                total = led.addAndGet(task.getAsLong());
            } while (total < operations && System.nanoTime() - start < limitNanos);
        } finally {
            if (leadersLeft.decrementAndGet() == 0) {
                end = System.nanoTime();
            }
        }
    }

    private void follow(LongSupplier task) {
        long done = 0;
        for (long last = task.getAsLong(); end == 0; last = task.getAsLong()) {
            done += last;
        }
        followed.addAndGet(done);
    }
}
