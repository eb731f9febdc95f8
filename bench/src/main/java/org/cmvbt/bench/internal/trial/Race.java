package org.cmvbt.bench.internal.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Threads that start together and repeat a task each. The leaders go on until they have done a number of operations
 * between them or their time is up, and the followers for as long as any leader does. A task returns the number of
 * operations that it made.
 */
final class Race {
    /** What the leaders did, and what the followers finished meanwhile. */
    record Result(long led, long followed, long nanos) {}

    private final long operations;
    private final long limitNanos;
    private final AtomicLong led = new AtomicLong();
    private final AtomicLong followed = new AtomicLong();
    private final AtomicInteger leadersLeft = new AtomicInteger();
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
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

    static Result solo(LongSupplier task, long operations, long millis) throws InterruptedException {
        return run(List.of(task), List.of(), operations, millis);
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
        List<Thread> threads = new ArrayList<>();
        followers.forEach(task -> threads.add(launch(gate, () -> follow(task))));
        leaders.forEach(task -> threads.add(launch(gate, () -> lead(task))));
        for (Thread thread : threads) {
            thread.join();
        }
        RuntimeException thrown = failure.get();
        if (thrown != null) {
            throw thrown;
        }
        return new Result(led.get(), followed.get(), end - start);
    }

    private Thread launch(Phaser gate, Runnable work) {
        Thread thread = new Thread(() -> {
            gate.arriveAndAwaitAdvance();
            try {
                work.run();
            } catch (RuntimeException e) {
                failure.compareAndSet(null, e);
            }
        });
        thread.start();
        return thread;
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
