package org.cmvbt.jepsen.internal.format;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.jspecify.annotations.Nullable;

/** Checks the keys and values of one file, and keeps one copy of each scalar, since the reads of a list repeat them. */
final class Data {
    private final Map<Object, Object> shared = new HashMap<>();

    @Nullable
    Object orNil(long line, String place, @Nullable Object value) throws MalformedTextException {
        return value == null ? null : present(line, place, value);
    }

    Object present(long line, String place, @Nullable Object value) throws MalformedTextException {
        if (value instanceof Number
                || value instanceof String
                || value instanceof Keyword
                || value instanceof Boolean) {
            return shared.computeIfAbsent(value, scalar -> scalar);
        }
        if (value instanceof Map<?, ?> map) {
            present(line, place, map.keySet());
            present(line, place, map.values());
            return map;
        }
        if (!(value instanceof Collection<?> collection)) {
            throw JepsenEvent.wrong(
                    line, place, "a number, a string, a keyword, true, false or a collection of them", value);
        }
        List<@Nullable Object> elements = new ArrayList<>(collection.size());
        for (Object element : collection) {
            elements.add(orNil(line, place, element));
        }
        return value instanceof List ? elements : value;
    }

    static List<?> pair(long line, String place, String shape, @Nullable Object value) throws MalformedTextException {
        if (value instanceof List<?> list && list.size() == 2) {
            return list;
        }
        throw JepsenEvent.wrong(line, place, shape, value);
    }
}
