package org.cmvbt.jepsen.internal.call;

import java.time.Duration;

/** What a judge may spend, besides the history itself, before it gives up without a verdict. */
public record Budget(Duration time, long bytes) {
    /** Returns a budget of the given time, and of half the heap that is not in use now. */
    public static Budget of(Duration time) {
        Runtime jvm = Runtime.getRuntime();
        return new Budget(time, (jvm.maxMemory() - jvm.totalMemory() + jvm.freeMemory()) / 2);
    }

    /** Returns the memory in words, such as {@code 512 MB}. */
    public String memory() {
        return (bytes >> 20) + " MB";
    }
}
