package org.cmvbt.scenarios.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of key that a tree searches in different ways. Calls and judges know a key only by its number, and each kind
 * has its keys in the order of their numbers.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
public enum NumberedKeys {
    INTEGERS(number -> number, key -> (Integer) key, null, null),
    /** Half of them are negative, and their low 32 bits are all the same. */
    LONGS(
            number -> (number - NumberedKeys.COUNT / 2L) << 50,
            key -> (int) ((Long) key >> 50) + NumberedKeys.COUNT / 2,
            null,
            null),
    /** With long common prefixes, keys that are prefixes of others, and characters on both sides of a byte's limits. */
    TEXT(number -> Texts.SORTED[number], key -> Arrays.binarySearch(Texts.SORTED, key), null, null),
    /** Arrays, which have a comparator and are copied on their way in and out. */
    BYTES(
            number -> new byte[] {(byte) (number >> 8), (byte) number},
            key -> (((byte[]) key)[0] & 0xFF) << 8 | (((byte[]) key)[1] & 0xFF),
            (one, other) -> Arrays.compareUnsigned((byte[]) one, (byte[]) other),
            key -> ((byte[]) key).clone()),
    /** Integers under a comparator that goes against their natural order. */
    REVERSED(
            number -> -number, key -> -(Integer) key, (one, other) -> ((Integer) other).compareTo((Integer) one), null);

    /** Each kind has the numbers from 0 up to this one. */
    public static final int COUNT = 4096;

    /** Null for the natural order. */
    public final @Nullable Comparator<Object> comparator;

    public final @Nullable UnaryOperator<Object> copier;

    private final IntFunction<Object> keyOf;
    private final ToIntFunction<Object> numberOf;

    NumberedKeys(
            IntFunction<Object> keyOf,
            ToIntFunction<Object> numberOf,
            @Nullable Comparator<Object> comparator,
            @Nullable UnaryOperator<Object> copier) {
        this.keyOf = keyOf;
        this.numberOf = numberOf;
        this.comparator = comparator;
        this.copier = copier;
    }

    public Object key(int number) {
        return keyOf.apply(number);
    }

    /** The key at one end of a range, where null is an open end. */
    public @Nullable Object bound(@Nullable Integer number) {
        return number == null ? null : key(number);
    }

    public int number(Object key) {
        return numberOf.applyAsInt(key);
    }

    public Map.Entry<Integer, Integer> numbered(Map.Entry<?, ?> row) {
        return Map.entry(number(row.getKey()), (Integer) row.getValue());
    }

    /** Puts numbers for the keys in a result that is a row or a list of rows. */
    @Nullable
    Object withNumbers(@Nullable Object result) {
        if (result instanceof List<?> rows) {
            return rows.stream().map(this::withNumbers).toList();
        }
        return result instanceof Map.Entry<?, ?> row ? numbered(row) : result;
    }

    private static final class Texts {
        static final String[] SORTED = sorted();

        private static String[] sorted() {
            String[] parts = {"\0", "a", "b", "\177", "\200", "\376", "\377", "\u0100", "\u4e00", "\uffff", "abcdefg"};
            Random random = new Random(0);
            SortedSet<String> texts = new TreeSet<>();
            while (texts.size() < COUNT) {
                StringBuilder text = new StringBuilder();
                for (int left = random.nextInt(7); left > 0; left--) {
                    text.append(parts[random.nextInt(parts.length)]);
                }
                texts.add(text.toString());
            }
            return texts.toArray(String[]::new);
        }
    }
}
