package org.cmvbt.bench.internal.baseline;

import java.util.Arrays;

/** A scan that hands over its rows a leaf at a time, as positions {@link #start} to {@link #end} of two arrays. */
abstract class Batches {
    Object[] keys = {};
    Object[] values = {};
    int start;
    int end;

    /** Moves on to the next leaf, which may have no rows, or returns false if there is none. */
    abstract boolean advance();

    /** The position of the first of the sorted keys that is not below the given one. */
    static int ceiling(Object[] keys, int from, int to, Object key) {
        int found = Arrays.binarySearch(keys, from, to, key);
        return found >= 0 ? found : -found - 1;
    }
}
