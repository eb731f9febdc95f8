package org.cmvbt.formats.internal.json;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.model.internal.workload.KeyType;
import org.jspecify.annotations.Nullable;

/**
 * The keys and values of a file, in a form where {@code equals} means the same scalar: {@code 1}, {@code 1.0} and {@code
 * 1e0} are one value, and {@code "1"} is another. An integer is a {@code Long} if it fits and else a {@code BigInteger}.
 */
public final class JsonScalars {
    /** In characters. Big-number arithmetic is quadratic, so there has to be a limit. */
    public static final int LONGEST_NUMBER = 10_000;

    private JsonScalars() {}

    /** Gives each number in what Jackson has read its one form. */
    static @Nullable Object canonical(@Nullable Object value) {
        if (value instanceof List<?> list) {
            List<@Nullable Object> elements = new ArrayList<>(list.size());
            list.forEach(element -> elements.add(canonical(element)));
            return elements;
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> fields = new LinkedHashMap<>();
            map.forEach((name, field) -> fields.put(name, canonical(field)));
            return fields;
        }
        return value instanceof Integer small
                ? Long.valueOf(small)
                : value instanceof BigDecimal decimal ? number(decimal) : value;
    }

    /**
     * Returns the one form of a number.
     *
     * @throws ArithmeticException if it is past the limit
     */
    public static Object number(BigDecimal number) {
        BigDecimal decimal = number.stripTrailingZeros();
        if (decimal.scale() > 0) {
            return decimal;
        }
        if ((long) decimal.precision() - decimal.scale() > LONGEST_NUMBER) {
            throw new ArithmeticException();
        }
        BigInteger integer = decimal.toBigIntegerExact();
        return integer.bitLength() < Long.SIZE ? Long.valueOf(integer.longValue()) : integer;
    }

    public static MalformedTextException tooLong(long line) {
        return new MalformedTextException(
                line, String.format(Locale.ROOT, "a number is past the limit of %,d digits", LONGEST_NUMBER));
    }

    public static boolean isInteger(Object scalar) {
        return scalar instanceof Long || scalar instanceof BigInteger;
    }

    /** Orders two integers, or two strings. */
    public static int compareKeys(Object a, Object b) {
        if (a instanceof String x) {
            return KeyType.TEXT.order().compare(x, (String) b);
        }
        if (a instanceof BigInteger x) {
            return b instanceof BigInteger y ? x.compareTo(y) : x.signum();
        }
        return b instanceof BigInteger y ? -y.signum() : Long.compare((Long) a, (Long) b);
    }
}
