package org.cmvbt.bench.internal.trial;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Puts the heap in a known state. */
final class Heap {
    private static final int CHUNK = 64 << 10;

    @SuppressWarnings("UnusedVariable") // Written so that the compiler cannot drop the allocation.
    private static volatile byte @Nullable [] garbage;

    private Heap() {}

    /**
     * Makes garbage until the collector has run. A young collection moves objects next to those that refer to them,
     * which speeds up scans. Without this, a contender that makes much garbage itself would have that benefit alone.
     */
    static void settle() {
        long before = collections();
        long most = Runtime.getRuntime().maxMemory() / CHUNK;
        for (long i = 0; i < most && collections() == before; i++) {
            garbage = new byte[CHUNK];
        }
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }

    static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
