package org.cmvbt.shared.internal.process;

import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Tells work that hangs from work that is slow. It counts ticks without progress and reads no clock, so that a long
 * collection or a suspended process is not taken for a hang.
 */
public final class Watchdog {
    private static final long TICK_MILLIS = 10;

    /** Something to wait for, a tick at a time. */
    @FunctionalInterface
    public interface Work {
        boolean isOverWithin(long millis) throws InterruptedException;
    }

    private Watchdog() {}

    /**
     * Waits until the work is over, or returns true once it has stood still for too long.
     *
     * @param progress a number that changes as the work gets on; it is asked after each tick, as is the patience
     */
    public static boolean hangs(Work work, LongSupplier progress, Supplier<Duration> patience)
            throws InterruptedException {
        long seen = Long.MIN_VALUE;
        long stillMillis = 0;
        while (!work.isOverWithin(TICK_MILLIS)) {
            long now = progress.getAsLong();
            stillMillis = now == seen ? stillMillis + TICK_MILLIS : 0;
            seen = now;
            if (stillMillis >= patience.get().toMillis()) {
                return true;
            }
        }
        return false;
    }

    public static Work endOf(Thread thread) {
        return millis -> {
            thread.join(millis);
            return !thread.isAlive();
        };
    }

    /** Starts a thread that may never end, and so must not keep the JVM alive. */
    public static Thread startDaemon(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
