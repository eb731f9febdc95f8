package org.cmvbt.bench.internal.trial;

/**
 * One measured value.
 *
 * @param count how many operations, scans or rows it rests on
 */
public record Reading(double value, long count) {
    static Reading millionsPerSecond(long count, long nanos) {
        return new Reading(count * 1e3 / nanos, count);
    }
}
