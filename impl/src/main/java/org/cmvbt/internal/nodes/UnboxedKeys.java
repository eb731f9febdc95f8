package org.cmvbt.internal.nodes;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A faster search for the commonest keys, {@code Long} and {@code Integer} in their natural order. A node keeps those of
 * its base as primitives too, so that searching it follows no pointer. The result is the one the comparator would give.
 */
final class UnboxedKeys {
    /** Longs per cache line. */
    private static final int BLOCK = 8;

    private UnboxedKeys() {}

    /** The key's class if such keys can be unboxed, or else null. */
    static @Nullable Class<?> classOf(@Nullable Object key) {
        return key instanceof Long || key instanceof Integer ? key.getClass() : null;
    }

    /** Whether a key can be searched for as a primitive, among unboxed keys of the given class. */
    static boolean serve(Comparator<?> comparator, Object key, @Nullable Class<?> unboxedClass) {
        return comparator == Comparator.naturalOrder() && key.getClass() == unboxedClass;
    }

    /** The key as a primitive, or 0 if it is of another type. */
    static long of(@Nullable Object key) {
        if (key instanceof Long wide) {
            return wide;
        }
        return key instanceof Integer narrow ? narrow : 0;
    }

    /**
     * Like {@link java.util.Arrays#binarySearch}, for a range that is not empty. It counts smaller keys, first one in each
     * block and then within a block. Unlike halving, that has no branch to mispredict and no load that waits for another.
     */
    static int search(long[] keys, int from, int to, long key) {
        int block = from;
        for (int i = from + BLOCK; i < to; i += BLOCK) {
            block += keys[i] <= key ? BLOCK : 0;
        }
        int floor = block - 1;
        for (int i = block, end = Math.min(block + BLOCK, to); i < end; i++) {
            floor += keys[i] <= key ? 1 : 0;
        }
        return floor >= from && keys[floor] == key ? floor : -floor - 2;
    }
}
