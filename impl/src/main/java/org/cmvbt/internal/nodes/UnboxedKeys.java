package org.cmvbt.internal.nodes;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A faster search for the commonest keys, {@code Long}, {@code Integer} and {@code String} in their natural order. A node
 * keeps those of its base as primitives too, so that searching it follows no pointer. The result is the one the
 * comparator would give.
 *
 * <p>Of a text it keeps the <em>head</em>: the eight characters after the prefix that the whole base shares (section 7).
 * Heads are in the order of their keys, but different keys may have the same one.
 *
 * <pre>
 *   keys     user4071     user40855512345678     user40855512349
 *   prefix   user40
 *   heads    71......     85551234               85551234
 * </pre>
 */
final class UnboxedKeys {
    /** Longs per cache line. */
    private static final int BLOCK = 8;

    private static final int LARGEST_BYTE = 0xFF;

    private UnboxedKeys() {}

    /** The key's class if such keys can be unboxed, or else null. */
    static @Nullable Class<?> classOf(@Nullable Object key) {
        return key instanceof Long || key instanceof Integer || key instanceof String ? key.getClass() : null;
    }

    /** Whether a key can be searched for as a primitive, among unboxed keys of the given class. */
    static boolean serve(Comparator<?> comparator, Object key, @Nullable Class<?> unboxedClass) {
        return comparator == Comparator.naturalOrder() && key.getClass() == unboxedClass;
    }

    /** What two texts both begin with, and so all that lie between them. Other keys have no prefix. */
    static String commonPrefix(@Nullable Object lowest, @Nullable Object highest) {
        if (!(lowest instanceof String low && highest instanceof String high)) {
            return "";
        }
        int length = 0;
        while (length < Math.min(low.length(), high.length()) && low.charAt(length) == high.charAt(length)) {
            length++;
        }
        return low.substring(0, length);
    }

    /** The key as a primitive, or 0 if it is of another type. */
    static long of(@Nullable Object key, int prefixLength) {
        if (key instanceof Long wide) {
            return wide;
        }
        if (key instanceof String text) {
            return head(text, prefixLength);
        }
        return key instanceof Integer narrow ? narrow : 0;
    }

    /** A byte for each character. One that does not fit ends the head, as what follows it would spoil the order. */
    private static long head(String text, int from) {
        long head = 0;
        int end = Math.min(text.length(), from + Long.BYTES);
        for (int i = from, shift = Long.SIZE - Byte.SIZE; i < end; i++, shift -= Byte.SIZE) {
            char next = text.charAt(i);
            head |= (long) Math.min(next, LARGEST_BYTE) << shift;
            if (next >= LARGEST_BYTE) {
                break;
            }
        }
        // Flipping the sign makes signed comparisons order the bytes as unsigned.
        return head ^ Long.MIN_VALUE;
    }

    /**
     * Like {@link java.util.Arrays#binarySearch}, for a range that is not empty, and it finds the last of equal keys. It
     * counts smaller keys, first one in each block and then within a block. Unlike halving, that has no branch to
     * mispredict and no load that waits for another.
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
