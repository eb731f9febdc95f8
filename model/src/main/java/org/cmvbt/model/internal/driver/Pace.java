package org.cmvbt.model.internal.driver;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.cmvbt.model.internal.history.Operation.Write;
import org.jspecify.annotations.Nullable;

/**
 * Keeps writers and readers abreast, whichever are faster.
 *
 * <p>Readers earn their calls from the writes that have been made, which bounds the history by the workload's size.
 * Writers in turn get no further than a fixed lead past the start of the newest finished round of reading, so that no
 * part of the run goes unread. Threads wait here only between calls, and never while the map waits for them.
 */
final class Pace<K, V> {
    private static final int LEADS_PER_RUN = 50;
    private static final int SHORTEST_LEAD = 16;
    private static final long FIRST_PAUSE_NANOS = 20_000;
    private static final long LONGEST_PAUSE_NANOS = 2_000_000;

    private final long origin = System.nanoTime();
    private final long writes;
    private final long lead;
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong readAt = new AtomicLong();
    private volatile @Nullable Write<K, V> recentWrite;
    private volatile boolean cancelled;

    Pace(long writes, int readers) {
        this.writes = writes;
        this.lead = readers == 0 ? writes : Math.max(SHORTEST_LEAD, writes / LEADS_PER_RUN);
    }

    /** The history's clock, in nanoseconds. */
    long now() {
        return System.nanoTime() - origin;
    }

    long written() {
        return written.get();
    }

    boolean isOver() {
        return written() == writes;
    }

    /** Returns an applied write that returned a moment ago, or null before there is one. */
    @Nullable
    Write<K, V> recentWrite() {
        return recentWrite;
    }

    /** Counts a writer's batch, and holds that writer back if the readers have fallen behind. */
    void wrote(int count, @Nullable Write<K, V> lastApplied) {
        if (lastApplied != null) {
            recentWrite = lastApplied;
        }
        written.addAndGet(count);
        await(() -> unread() <= lead || isOver());
    }

    /** Notes a finished round of reading, which began when {@code written} writes had been made. */
    void read(long written) {
        readAt.accumulateAndGet(written, Math::max);
    }

    void awaitWritten(long count) {
        await(() -> written() >= count);
    }

    /** Holds a reader back until so many writes have been made, or until the writers will soon need it. */
    void awaitTurnToRead(long count) {
        await(() -> written() >= count || unread() > lead / 2 || isOver());
    }

    /** Makes each thread leave with a {@link CancellationException} when it next comes here. */
    void cancel() {
        cancelled = true;
    }

    private long unread() {
        return written() - readAt.get();
    }

    /** Polls, so that writers never have anyone to wake. A thread that wakes up preempts another at a random step. */
    private void await(BooleanSupplier condition) {
        for (long pause = FIRST_PAUSE_NANOS; !cancelled; pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS)) {
            if (condition.getAsBoolean()) {
                return;
            }
            LockSupport.parkNanos(this, pause);
        }
        throw new CancellationException();
    }
}
