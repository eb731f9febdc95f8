package org.cmvbt.model.internal.fuzz.maps;

import java.util.NavigableMap;
import org.cmvbt.model.internal.fuzz.maps.MapStep.Range;

/** A part of a snapshot's {@code asMap()}, in either direction. */
record MapView(Range range, boolean fromInclusive, boolean toInclusive, boolean descending) {
    static final MapView WHOLE = new MapView(Range.ALL, true, false, false);

    /** What a step may ask of a view. */
    enum Query {
        GET("get(%s)"),
        LOWER("lowerEntry(%s)"),
        FLOOR("floorEntry(%s)"),
        CEILING("ceilingEntry(%s)"),
        HIGHER("higherEntry(%s)"),
        FIRST("firstEntry()"),
        LAST("lastEntry()"),
        SIZE("size()"),
        ROWS("entrySet().iterator()");

        /** The call in Java, with a place for the key if it takes one. */
        final String source;

        Query(String source) {
            this.source = source;
        }
    }

    MapView withRange(Range other) {
        return new MapView(other, fromInclusive, toInclusive, descending);
    }

    NavigableMap<Long, Long> of(NavigableMap<Long, Long> whole) {
        NavigableMap<Long, Long> part = whole;
        if (range.from() != null && range.to() != null) {
            part = whole.subMap(range.from(), fromInclusive, range.to(), toInclusive);
        } else if (range.from() != null) {
            part = whole.tailMap(range.from(), fromInclusive);
        } else if (range.to() != null) {
            part = whole.headMap(range.to(), toInclusive);
        }
        return descending ? part.descendingMap() : part;
    }

    /** Returns the calls that {@link #of} makes, in Java. */
    String source() {
        String from = MapListing.literal(range.from()) + ", " + fromInclusive;
        String to = MapListing.literal(range.to()) + ", " + toInclusive;
        String part = "";
        if (range.from() != null && range.to() != null) {
            part = ".subMap(" + from + ", " + to + ")";
        } else if (range.from() != null) {
            part = ".tailMap(" + from + ")";
        } else if (range.to() != null) {
            part = ".headMap(" + to + ")";
        }
        return descending ? part + ".descendingMap()" : part;
    }
}
