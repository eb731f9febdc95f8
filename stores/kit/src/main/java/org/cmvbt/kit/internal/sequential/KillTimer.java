package org.cmvbt.kit.internal.sequential;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.cmvbt.kit.internal.subject.Killable;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.shared.internal.process.Watchdog;

/** Places a kill within a call, which may take microseconds or seconds, by how long the last call of its kind took. */
final class KillTimer {
    /** A thread that parks wakes too late for anything shorter. */
    private static final long LONGEST_SPIN_NANOS = 200_000;

    private final Map<Object, Long> lastNanos = new HashMap<>();

    /** Makes a step's call, and notes how long it took. */
    Outcome timing(StoreStep step, Callable<Outcome> call) throws Exception {
        long start = System.nanoTime();
        Outcome outcome = call.call();
        lastNanos.put(kindOf(step), System.nanoTime() - start);
        return outcome;
    }

    /** Makes the call of a kill. However that ends, the store is dead afterwards, unless it was quick enough to be spared. */
    Outcome strike(Killable victim, StoreStep.Kill kill, Callable<Outcome> call) throws Exception {
        Runnable blow = victim.aim();
        if (kill.percent() == StoreStep.Kill.AFTERWARDS) {
            try {
                return timing(kill.during(), call);
            } finally {
                blow.run();
            }
        }
        long delay = lastNanos.getOrDefault(kindOf(kill.during()), 0L) * kill.percent() / 100;
        return kill.isOnlyIfSlow()
                ? strikeIfSlow(delay, blow, () -> timing(kill.during(), call))
                : strikeAfter(delay, blow, call);
    }

    private static Outcome strikeIfSlow(long delay, Runnable blow, Callable<Outcome> call) throws Exception {
        CompletableFuture<Boolean> answered =
                new CompletableFuture<Boolean>().completeOnTimeout(false, delay, TimeUnit.NANOSECONDS);
        CompletableFuture<Void> over = answered.thenAccept(inTime -> {
            if (!inTime) {
                Watchdog.startDaemon("cmvbt-kill", blow);
            }
        });
        try {
            return call.call();
        } finally {
            if (!answered.complete(true)) {
                over.join();
                blow.run();
            }
        }
    }

    private static Outcome strikeAfter(long delay, Runnable blow, Callable<Outcome> call) throws Exception {
        CountDownLatch started = new CountDownLatch(1);
        Thread killer = Watchdog.startDaemon("cmvbt-kill", () -> {
            started.countDown();
            long end = System.nanoTime() + delay;
            LockSupport.parkNanos(delay - LONGEST_SPIN_NANOS);
            while (System.nanoTime() - end < 0) {
                Thread.onSpinWait();
            }
            blow.run();
        });
        try {
            started.await();
            return call.call();
        } finally {
            killer.join();
        }
    }

    private static Object kindOf(StoreStep step) {
        return step instanceof StoreStep.Chore ? step : step.getClass();
    }
}
