package org.cmvbt.model.internal.history;

/** An array that sums any range in O(log n), modulo 2<sup>64</sup>: a Fenwick tree. */
final class PrefixSums {
    private final long[] values;
    private final long[] partialSums;

    PrefixSums(int size) {
        values = new long[size];
        partialSums = new long[size + 1];
    }

    void set(int index, long value) {
        long change = value - values[index];
        values[index] = value;
        for (int i = index + 1; change != 0 && i < partialSums.length; i += Integer.lowestOneBit(i)) {
            partialSums[i] += change;
        }
    }

    /** Returns the sum over {@code [from, to)}. */
    long sum(int from, int to) {
        return sumBelow(to) - sumBelow(from);
    }

    private long sumBelow(int index) {
        long sum = 0;
        for (int i = index; i > 0; i -= Integer.lowestOneBit(i)) {
            sum += partialSums[i];
        }
        return sum;
    }
}
