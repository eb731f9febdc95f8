package org.cmvbt.internal.transactions;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.cmvbt.internal.waiting.Backoff;
import org.jspecify.annotations.Nullable;

/**
 * Lets commits take turns, on a monitor, since not even a stack overflow leaves that taken.
 *
 * <p>A transaction that keeps losing can take <em>precedence</em> for one attempt, and other threads' commits then wait for
 * that. They wait only so long, because the attempt may itself be waiting for one of them.
 */
final class Turns {
    /** One attempt's precedence. */
    record Precedence(Thread holder, long deadline, CountDownLatch ended) implements AutoCloseable {
        private boolean isOver() {
            return ended.getCount() == 0 || deadline - System.nanoTime() <= 0;
        }

        @SuppressWarnings("ReturnValueIgnored") // Either way it is over.
        private void await() {
            try {
                ended.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("the thread was interrupted while it waited to commit");
            }
        }

        @Override
        public void close() {
            ended.countDown();
        }
    }

    private @Nullable Precedence precedence;

    /** Whether it is someone's turn. A benign race: it is only a hint. */
    private boolean busy;

    private final Object lobby = new Object();

    <R extends @Nullable Object> R take(Supplier<R> task) {
        while (true) {
            if (busy) {
                standBack();
            }
            Precedence ahead;
            synchronized (this) {
                if (precedence != null && precedence.isOver()) {
                    precedence = null;
                }
                ahead = precedence;
                if (ahead == null || ahead.holder.equals(Thread.currentThread())) {
                    busy = true;
                    try {
                        return task.get();
                    } finally {
                        busy = false;
                    }
                }
            }
            ahead.await();
        }
    }

    /**
     * Threads that alternate at every commit spend most of their time on fetching each other's cache lines. So one that finds
     * the turn taken lets its holder have a run of commits. Only one of them naps at a time, and the others are parked.
     */
    private void standBack() {
        synchronized (lobby) {
            Backoff.nap();
        }
    }

    Precedence takePrecedence(long nanos) {
        return take(() -> {
            precedence = new Precedence(Thread.currentThread(), System.nanoTime() + nanos, new CountDownLatch(1));
            return precedence;
        });
    }
}
