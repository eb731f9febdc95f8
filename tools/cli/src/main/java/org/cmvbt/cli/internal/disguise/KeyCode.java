package org.cmvbt.cli.internal.disguise;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.cmvbt.internal.keys.KeyPolicy;
import org.jspecify.annotations.Nullable;

/**
 * Turns numbers into keys of another kind and back, and keeps their order.
 *
 * @param spoiler is given each key once the caller has done with it
 * @param faults is null unless the order throws
 */
record KeyCode<K>(
        LongFunction<K> encoder,
        ToLongFunction<K> decoder,
        Comparator<? super K> order,
        KeyPolicy<K> policy,
        Consumer<K> spoiler,
        @Nullable FaultyOrder faults) {
    /** The digits of a text, in order: the ends of the ranges that fit in one byte and in two, and a few between. */
    private static final String DIGITS = "\0000a\u00fe\u00ff\u0100\u4e2d\uffff";

    private static final String PREFIX = "key/";
    private static final int BITS_A_DIGIT = 3;

    static KeyCode<?> of(Disguise.Keys keys) {
        return switch (keys) {
            case NUMBERS -> numbers(Comparator.naturalOrder(), null);
            case TEXT ->
                new KeyCode<String>(
                        KeyCode::text,
                        KeyCode::number,
                        Comparator.naturalOrder(),
                        KeyPolicy.CHECKING.typed(),
                        key -> {},
                        null);
            case BYTES ->
                new KeyCode<byte[]>(
                        KeyCode::bytes,
                        KeyCode::number,
                        Arrays::compareUnsigned,
                        new KeyPolicy<>(false, byte[]::clone),
                        key -> Arrays.fill(key, (byte) 7),
                        null);
            case FAULTY_NUMBERS -> {
                FaultyOrder faults = new FaultyOrder();
                yield numbers(faults, faults);
            }
        };
    }

    private static KeyCode<Long> numbers(Comparator<Long> order, @Nullable FaultyOrder faults) {
        return new KeyCode<>(number -> number, key -> key, order, KeyPolicy.CHECKING.typed(), key -> {}, faults);
    }

    @Nullable
    K encode(@Nullable Long number) {
        return number == null ? null : encoder.apply(number);
    }

    /** Takes a key that the map has handed out. */
    long decode(K key) {
        long number = decoder.applyAsLong(key);
        spoiler.accept(key);
        return number;
    }

    /** Makes a call with a key, and makes it again if the comparator threw. */
    <R extends @Nullable Object> R call(long number, Function<K, R> call) {
        K key = encoder.apply(number);
        R result = despiteFaults(() -> call.apply(key));
        spoiler.accept(key);
        return result;
    }

    <R extends @Nullable Object> R despiteFaults(Supplier<R> call) {
        return faults == null ? call.get() : faults.attempt(call);
    }

    /** Lowest digits at the end are left out, so that some keys are the start of others. */
    private static String text(long number) {
        StringBuilder text = new StringBuilder(PREFIX);
        for (long rest = number ^ Long.MIN_VALUE; rest != 0; rest <<= BITS_A_DIGIT) {
            text.append(DIGITS.charAt((int) (rest >>> (Long.SIZE - BITS_A_DIGIT))));
        }
        return text.toString();
    }

    private static long number(String text) {
        long unsigned = 0;
        for (int i = text.length() - 1; i >= PREFIX.length(); i--) {
            unsigned = unsigned >>> BITS_A_DIGIT | (long) DIGITS.indexOf(text.charAt(i)) << (Long.SIZE - BITS_A_DIGIT);
        }
        return unsigned ^ Long.MIN_VALUE;
    }

    private static byte[] bytes(long number) {
        long unsigned = number ^ Long.MIN_VALUE;
        byte[] all = ByteBuffer.allocate(Long.BYTES).putLong(unsigned).array();
        return Arrays.copyOf(all, Long.BYTES - Long.numberOfTrailingZeros(unsigned) / Byte.SIZE);
    }

    private static long number(byte[] bytes) {
        return ByteBuffer.wrap(Arrays.copyOf(bytes, Long.BYTES)).getLong() ^ Long.MIN_VALUE;
    }
}
