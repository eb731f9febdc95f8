package org.cmvbt.bench.internal.trial;

import java.lang.management.ManagementFactory;

/** Measures the heap. */
final class Heap {

    private Heap() {}

    static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
