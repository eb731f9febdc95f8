package org.cmvbt.model.internal.history;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import org.cmvbt.model.internal.text.MalformedTextException;

/**
 * The keys and values of a file, in a form where {@code equals} means the same scalar: {@code 1}, {@code 1.0} and {@code
 * 1e0} are one value, and {@code "1"} is another. An integer is a {@code Long} if it fits and else a {@code BigInteger}.
 */
public final class JsonScalars {
    /** In characters. Big-number arithmetic is quadratic, so there has to be a limit. */
    public static final int LONGEST_NUMBER = 10_000;

    private JsonScalars() {}

    /**
     * Returns the number at which the parser stands.
     *
     * @throws ArithmeticException if it is past the limit
     */
    static Object number(JsonParser json) throws IOException {
        if (json.getTextLength() > LONGEST_NUMBER) {
            throw new ArithmeticException();
        }
        if (json.currentToken() == JsonToken.VALUE_NUMBER_INT) {
            return json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                    ? json.getBigIntegerValue()
                    : Long.valueOf(json.getLongValue());
        }
        return number(json.getDecimalValue());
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
            return compareCodePoints(x, (String) b);
        }
        if (a instanceof BigInteger x) {
            return b instanceof BigInteger y ? x.compareTo(y) : x.signum();
        }
        return b instanceof BigInteger y ? -y.signum() : Long.compare((Long) a, (Long) b);
    }

    /** {@link String#compareTo} would put an emoji, which is two surrogates, below U+E000. */
    private static int compareCodePoints(String a, String b) {
        int i = 0;
        while (i < a.length() && i < b.length()) {
            int x = a.codePointAt(i);
            int y = b.codePointAt(i);
            if (x != y) {
                return Integer.compare(x, y);
            }
            i += Character.charCount(x);
        }
        return Integer.compare(a.length(), b.length());
    }
}
