package org.cmvbt.shared.internal.search;

import java.util.function.IntPredicate;

/** Binary search over indices. */
public final class Bisection {
    private Bisection() {}

    /** Finds the first index below {@code size} that fails a test which, once failed, stays failed. */
    public static int countWhile(int size, IntPredicate test) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
