package org.cmvbt.bench.internal.trial;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Work that programs give a sorted map, as numbered steps. What a step does follows from its number alone, so threads can
 * share the steps out, and a transaction can repeat them.
 */
public enum Chore {
    ASCENDING("time series", Kind.FILLS),
    JITTERED("time series, slightly out of order", Kind.FILLS),
    SEVERAL_SERIES("eight time series in one map", Kind.FILLS),
    DESCENDING("descending keys", Kind.FILLS),
    MEMTABLE("memtable: put and get of byte[] keys", Kind.FILLS),
    BULK_LOAD("putAll of a sorted map", Kind.FILLS),
    TINY_MAPS("maps of three keys", Kind.MAKES_MAPS),
    QUEUE("queue: put and pollFirstEntry", Kind.CHANGES),
    BACKWARD_QUEUE("queue: put and pollLastEntry", Kind.CHANGES),
    TIMERS("timer queue with random deadlines", Kind.CHANGES),
    COUNTERS("merge on counters", Kind.CHANGES),
    WINDOW("sliding window: put and headMap.clear", Kind.CHANGES),
    ORDER_BOOK("order book: a change and firstEntry", Kind.CHANGES),
    CEILING("ceilingKey", Kind.READS),
    TEN_ROWS("ten rows from a key", Kind.READS),
    ITERATING("iterating, for each row", Kind.READS),
    FOR_EACH("forEach, for each row", Kind.READS);

    /** What a chore does with the map that it is given. */
    public enum Kind {
        /** It fills an empty one. */
        FILLS,
        /** It keeps a full one at about its size. */
        CHANGES,
        READS,
        /** It needs none. */
        MAKES_MAPS
    }

    /** Keys are so far apart in a map that is full, which leaves room between them. */
    private static final int SPACING = 16;

    private static final int SERIES = 8;
    private static final int STEPS_PER_SLIDE = 16;
    private static final Long ONE = 1L;

    public final Kind kind;
    private final String label;

    Chore(String label, Kind kind) {
        this.label = label;
        this.kind = kind;
    }

    /** Returns the order of the keys, or null for their natural one. */
    @Nullable
    Comparator<Object> order() {
        return this == MEMTABLE ? (a, b) -> Arrays.compareUnsigned((byte[]) a, (byte[]) b) : null;
    }

    static void fill(Map<Object, Long> map, int size) {
        for (long i = 0; i < size; i++) {
            map.put(SPACING * i, ONE);
        }
    }

    /** Makes so many steps from the first on, and returns a sum of what they read. */
    long run(NavigableMap<Object, Long> map, Workbench bench, long first, int steps) {
        int size = bench.size();
        long sum = 0;
        switch (this) {
            case ASCENDING -> puts(map, first, steps, i -> i);
            case JITTERED -> puts(map, first, steps, i -> (i + random(i, 8)) * size + i % size);
            case SEVERAL_SERIES -> puts(map, first, steps, i -> ((i % SERIES) << Integer.SIZE) + i);
            case DESCENDING -> puts(map, first, steps, i -> -i);
            case MEMTABLE -> sum = memtable(map, first, steps);
            case BULK_LOAD -> map.putAll(bench.sorted().subMap(SPACING * first, SPACING * (first + steps)));
            case TINY_MAPS -> sum = tinyMaps(bench, steps);
            case QUEUE, BACKWARD_QUEUE, TIMERS -> sum = queue(map, first, steps, size);
            case COUNTERS -> sum = counters(map, first, steps, size);
            case WINDOW -> window(map, first, steps, size);
            case ORDER_BOOK -> sum = orderBook(map, first, steps, size);
            case CEILING -> sum = ceilings(map, first, steps, size);
            case TEN_ROWS -> sum = tenRows(map, first, steps, size);
            case ITERATING -> sum = iterate(map);
            case FOR_EACH -> sum = forEach(map);
        }
        return sum;
    }

    /** Returns how many steps one call of {@link #run} should make. */
    int batch(int size) {
        return this == ITERATING || this == FOR_EACH ? size : Math.min(size, this == BULK_LOAD ? 10_000 : 100);
    }

    private static void puts(Map<Object, Long> map, long first, int steps, LongUnaryOperator key) {
        for (long i = first; i < first + steps; i++) {
            map.put(key.applyAsLong(i), ONE);
        }
    }

    private static long memtable(Map<Object, Long> map, long first, int steps) {
        long sum = 0;
        for (long i = first; i < first + steps; i++) {
            map.put(bytes(i), ONE);
            sum += map.getOrDefault(bytes(random(i, i + 1)), ONE);
        }
        return sum;
    }

    private static byte[] bytes(long number) {
        return ByteBuffer.allocate(2 * Long.BYTES)
                .putLong(random(number, Long.MAX_VALUE))
                .putLong(number)
                .array();
    }

    private static long tinyMaps(Workbench bench, int steps) {
        long sum = 0;
        for (int i = 0; i < steps; i++) {
            Map<Object, Long> map = bench.maps().get();
            fill(map, 3);
            sum += map.size();
        }
        return sum;
    }

    private long queue(NavigableMap<Object, Long> map, long first, int steps, int size) {
        long sum = 0;
        for (long i = first; i < first + steps; i++) {
            // A deadline ends in its step's number, so that no two are the same.
            long key = this == TIMERS
                    ? ((size + i + random(i, size)) << 24) + (i & 0xFFFFFF)
                    : this == QUEUE ? SPACING * (size + i) : -1 - i;
            map.put(key, ONE);
            sum += (this == BACKWARD_QUEUE ? map.pollLastEntry() : map.pollFirstEntry()).getValue();
        }
        return sum;
    }

    private static long counters(Map<Object, Long> map, long first, int steps, int size) {
        long sum = 0;
        for (long i = first; i < first + steps; i++) {
            sum += map.merge(SPACING * random(i, size), ONE, Long::sum);
        }
        return sum;
    }

    private static void window(NavigableMap<Object, Long> map, long first, int steps, int size) {
        for (long i = first; i < first + steps; i++) {
            map.put(SPACING * (size + i), ONE);
            if (i % STEPS_PER_SLIDE == 0) {
                map.headMap(SPACING * i).clear();
            }
        }
    }

    /** Most changes are near the best price. */
    private static long orderBook(NavigableMap<Object, Long> map, long first, int steps, int size) {
        long sum = 0;
        for (long i = first; i < first + steps; i++) {
            long price = SPACING * random(i, i % 8 == 0 ? size / 2 : 50);
            if (i % 3 == 0) {
                map.remove(price);
            } else {
                map.merge(price, ONE, Long::sum);
            }
            sum += map.firstEntry().getValue();
        }
        return sum;
    }

    private static long ceilings(NavigableMap<Object, Long> map, long first, int steps, int size) {
        long sum = 0;
        for (long i = first; i < first + steps; i++) {
            sum += (Long) map.ceilingKey(random(i, SPACING * (size - 1L)));
        }
        return sum;
    }

    private static long tenRows(NavigableMap<Object, Long> map, long first, int steps, int size) {
        long sum = 0;
        for (long i = first; i < first + steps; i++) {
            Iterator<Map.Entry<Object, Long>> rows =
                    map.tailMap(random(i, SPACING * (size - 10L))).entrySet().iterator();
            for (int row = 0; row < 10; row++) {
                Map.Entry<Object, Long> entry = rows.next();
                sum += (Long) entry.getKey() + entry.getValue();
            }
        }
        return sum;
    }

    private static long iterate(Map<Object, Long> map) {
        long sum = 0;
        for (Map.Entry<Object, Long> row : map.entrySet()) {
            sum += (Long) row.getKey() + row.getValue();
        }
        return sum;
    }

    private static long forEach(Map<Object, Long> map) {
        RowSum sum = new RowSum();
        map.forEach(sum);
        sum.expectRows(1, Long.MAX_VALUE);
        return sum.values;
    }

    /** Returns a number below the bound that seems to have nothing to do with the step's. */
    private static long random(long step, long bound) {
        long mixed = (step + 1) * 0x9E3779B97F4A7C15L;
        return (((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 1) % bound;
    }

    @Override
    public String toString() {
        return label;
    }
}
