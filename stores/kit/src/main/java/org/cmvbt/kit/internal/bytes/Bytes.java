package org.cmvbt.kit.internal.bytes;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A key or a value. It shares its array with no one, so a store may keep or reuse those that it is given or returns. */
public final class Bytes implements Comparable<Bytes> {
    /** The length of the shortest {@link #value}. */
    public static final int SHORTEST_VALUE = 8;

    private static final int SHORTEST_RUN = 8;
    private static final int LONGEST_TEXT = 48;

    private final byte[] bytes;

    private Bytes(byte[] bytes) {
        this.bytes = bytes;
    }

    public static Bytes of(byte... bytes) {
        return new Bytes(bytes.clone());
    }

    public static @Nullable Bytes ofNullable(byte @Nullable [] bytes) {
        return bytes == null ? null : of(bytes);
    }

    /** Returns a value that starts with its id. The rest is noise from id and length, so any damage to it shows. */
    public static Bytes value(int id, int length) {
        byte[] bytes = new byte[length];
        new Random(31L * id + length).nextBytes(bytes);
        return new Bytes(ByteBuffer.wrap(bytes).putInt(id).array());
    }

    public byte[] toArray() {
        return bytes.clone();
    }

    public int length() {
        return bytes.length;
    }

    public Bytes prefix(int length) {
        return new Bytes(Arrays.copyOf(bytes, Math.min(length, bytes.length)));
    }

    public Bytes plus(int next, int times) {
        byte[] longer = Arrays.copyOf(bytes, bytes.length + times);
        Arrays.fill(longer, bytes.length, longer.length, (byte) next);
        return new Bytes(longer);
    }

    /** Returns two digits a byte, which sort as the bytes do. */
    public String hex() {
        return HexFormat.of().formatHex(bytes);
    }

    /** Returns the call of a printed test that makes these bytes. */
    public String source() {
        return isValue() ? toString() : "hex(" + runs("\"%s\"", "\"%s\".repeat(%d)", " + ") + ")";
    }

    private boolean isValue() {
        return bytes.length >= SHORTEST_VALUE
                && equals(value(ByteBuffer.wrap(bytes).getInt(), bytes.length));
    }

    private String runs(String plain, String repeated, String separator) {
        StringJoiner text = new StringJoiner(separator).setEmptyValue("\"\"");
        int told = 0;
        int start = 0;
        while (start < bytes.length) {
            int end = start + 1;
            while (end < bytes.length && bytes[end] == bytes[start]) {
                end++;
            }
            if (end - start >= SHORTEST_RUN) {
                if (told < start) {
                    text.add(plain.formatted(HexFormat.of().formatHex(bytes, told, start)));
                }
                text.add(String.format(Locale.ROOT, repeated, HexFormat.of().toHexDigits(bytes[start]), end - start));
                told = end;
            }
            start = end;
        }
        if (told < bytes.length) {
            text.add(plain.formatted(HexFormat.of().formatHex(bytes, told, bytes.length)));
        }
        return text.toString();
    }

    @Override
    public int compareTo(Bytes other) {
        return Arrays.compareUnsigned(bytes, other.bytes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    /** Returns {@code value(7, 100)} for an undamaged value, and else hexadecimal, with {@code 61*300} for a run. */
    @Override
    public String toString() {
        if (isValue()) {
            return "value(" + ByteBuffer.wrap(bytes).getInt() + ", " + bytes.length + ")";
        }
        String text = runs("%s", "%s*%d", " ");
        return text.length() <= LONGEST_TEXT
                ? text
                : text.substring(0, 16) + "... (" + bytes.length + " bytes, hash " + Integer.toHexString(hashCode())
                        + ")";
    }
}
