package org.cmvbt.jepsen.internal.call;

import java.math.BigDecimal;
import java.time.Duration;

/** What a judge may spend, besides the history itself, before it gives up without a verdict. */
public record Budget(Duration time, long bytes) {
    /** Returns a budget of the given time, and of half the heap that is not in use now. */
    public static Budget of(Duration time) {
        Runtime jvm = Runtime.getRuntime();
        return new Budget(time, (jvm.maxMemory() - jvm.totalMemory() + jvm.freeMemory()) / 2);
    }

    public Allowance startSpending() {
        return new Allowance(System.nanoTime() + time.toNanos(), bytes);
    }

    /** Returns the verdict of a search that ran out of time or of memory. */
    public Judgement usedUp(SearchResult result, String subject) {
        String seconds =
                BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
        return new Judgement.Undecided("the search for an order of " + subject + " used up its budget of "
                + (result == SearchResult.OUT_OF_MEMORY ? memory() : seconds));
    }

    /** Returns the memory in words, such as {@code 512 MB}. */
    public String memory() {
        return (bytes >> 20) + " MB";
    }
}
