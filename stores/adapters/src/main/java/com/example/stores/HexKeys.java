package com.example.stores;

import java.util.HexFormat;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keys as hexadecimal strings, which H2's maps sort as the kit does. */
final class HexKeys {
    private HexKeys() {}

    static @Nullable String of(byte @Nullable [] key) {
        return key == null ? null : HexFormat.of().formatHex(key);
    }

    /** Returns the rows that {@code next} gives until it gives null, but for {@code to}, which H2's ranges include. */
    static Iterator<Map.Entry<byte[], byte[]>> rows(
            Supplier<Map.@Nullable Entry<String, byte[]>> next, byte @Nullable [] to) {
        String end = of(to);
        return Stream.generate(next)
                .takeWhile(Objects::nonNull)
                .filter(row -> !row.getKey().equals(end))
                .map(row -> Map.entry(HexFormat.of().parseHex(row.getKey()), row.getValue()))
                .iterator();
    }
}
