package org.cmvbt.model.internal.workload;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a workload's keys sort and print.
 *
 * @param name the word for them in a report
 * @param written turns a key into the number or string that files and reports show
 * @param successor gives the very next key, or null after the last; the two bound a range that holds one key
 */
public record KeyType<K>(
        String name, Comparator<K> order, Function<K, Object> written, Function<K, @Nullable K> successor) {
    public static final KeyType<Long> SIGNED =
            new KeyType<>("numbers", Long::compare, key -> key, key -> after(key, Long.MAX_VALUE));

    public static final KeyType<Long> UNSIGNED = new KeyType<>(
            "unsigned numbers",
            Long::compareUnsigned,
            key -> key >= 0 ? key : new BigInteger(Long.toUnsignedString(key)),
            key -> after(key, -1));

    public static final KeyType<BigInteger> BIG =
            new KeyType<>("numbers", BigInteger::compareTo, key -> key, key -> key.add(BigInteger.ONE));

    public static final KeyType<String> TEXT =
            new KeyType<>("text", KeyType::byCodePoint, key -> key, key -> key + '\0');

    /** The order of keys in a history file, which is not that of {@link String#compareTo}. */
    private static int byCodePoint(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        for (int i = 0; i < shorter; i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return a.codePointAt(i) - b.codePointAt(i);
            }
        }
        return a.length() - b.length();
    }

    private static @Nullable Long after(long key, long last) {
        return key == last ? null : key + 1;
    }
}
