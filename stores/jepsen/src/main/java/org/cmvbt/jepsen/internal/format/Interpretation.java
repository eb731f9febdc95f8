package org.cmvbt.jepsen.internal.format;

import org.jspecify.annotations.Nullable;

/**
 * What the user has said of a file that could be read in several ways. Null leaves it to the file.
 *
 * @param independentKeys whether each value of a call on a register is {@code [key value]}
 */
public record Interpretation(
        @Nullable Order order, @Nullable Boolean independentKeys) {
    /** What gives the order of the events in time: their places in the file, or the field of that name. */
    public enum Order {
        FILE,
        TIME,
        INDEX
    }
}
