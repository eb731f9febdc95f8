package org.cmvbt.model.internal.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.cmvbt.WriteResult;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;

/**
 * A random history that starts out valid and can be damaged. There are so few keys, values and clock ticks that values
 * repeat and times tie all the time, and versions have gaps.
 */
final class SmallHistory {
    private final Random random;
    private final int keys;
    private final int longestWait;
    private final List<Operation<Long, String>> operations = new ArrayList<>();
    private long version;

    /** Runs operations one by one on a plain map, and gives each an interval around the moment it ran. */
    SmallHistory(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        keys = 1 + random.nextInt(3);
        longestWait = 1 << random.nextInt(5);
        Map<Long, String> map = new HashMap<>();
        int size = 2 + random.nextInt(9);
        for (long now = -5; operations.size() < size; now += random.nextInt(4)) {
            operations.add(run(map, now - random.nextInt(longestWait), now + random.nextInt(longestWait)));
        }
        Collections.shuffle(operations, random);
    }

    List<Operation<Long, String>> operations() {
        return operations;
    }

    private Operation<Long, String> run(Map<Long, String> map, long start, long end) {
        long key = random.nextInt(keys);
        int choice = random.nextInt(4);
        if (choice == 0) {
            return new Get<>(key, start, end, map.get(key));
        }
        if (choice == 1) {
            Scan.Source source = oneOf(Scan.Source.values());
            version += random.nextInt(2);
            long at = source == Scan.Source.AT ? random.nextLong(version + 1) : version;
            Long from = random.nextBoolean() ? null : Long.valueOf(key);
            Long to = random.nextBoolean() ? null : Long.valueOf(key + random.nextInt(3));
            return new Scan<>(source, at, from, to, start, end, rowsAt(at, from, to));
        }
        Write.Kind kind = random.nextBoolean() ? Write.Kind.PUT : oneOf(Write.Kind.values());
        String expected = kind == Write.Kind.REPLACE ? value() : null;
        String value = kind == Write.Kind.DELETE ? null : value();
        String previous = map.get(key);
        boolean applied = BruteForceJudge.apply(kind, key, expected, value, map);
        version += applied ? 1 + random.nextInt(2) : 0;
        return new Write<>(kind, key, expected, value, start, end, applied, applied ? version : 0, previous);
    }

    /** Changes one to three operations. The result may well be valid still. */
    SmallHistory damage() {
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int i = random.nextInt(operations.size());
            Operation<Long, String> victim = operations.get(i);
            int choice = random.nextInt(20);
            if (choice == 0) {
                operations.set(i, oneOf(operations));
            } else if (choice < 8) {
                long start = victim.start() + random.nextInt(-8, 9);
                operations.set(i, moved(victim, start, start + random.nextInt(longestWait)));
            } else if (victim instanceof Write<Long, String> write) {
                operations.set(i, damaged(write));
            } else if (victim instanceof Scan<Long, String> scan) {
                operations.set(i, damaged(scan));
            } else if (victim instanceof Get<Long, String> get) {
                operations.set(i, new Get<>(get.key(), get.start(), get.end(), valueOrNull()));
            }
        }
        return this;
    }

    private static Operation<Long, String> moved(Operation<Long, String> operation, long start, long end) {
        if (operation instanceof Write<Long, String> w) {
            return new Write<>(
                    w.kind(), w.key(), w.expected(), w.value(), start, end, w.applied(), w.version(), w.previous());
        }
        if (operation instanceof Scan<Long, String> s) {
            return new Scan<>(s.source(), s.version(), s.from(), s.to(), start, end, s.rows());
        }
        Get<Long, String> get = (Get<Long, String>) operation;
        return new Get<>(get.key(), start, end, get.result());
    }

    private Write<Long, String> damaged(Write<Long, String> w) {
        WriteResult<String> result = switch (random.nextInt(3)) {
            case 0 ->
                new WriteResult<>(w.applied(), w.applied() ? w.version() + random.nextInt(-3, 4) : 0, w.previous());
            case 1 -> new WriteResult<>(!w.applied(), w.applied() ? 0 : random.nextLong(version + 2), w.previous());
            default -> new WriteResult<>(w.applied(), w.version(), valueOrNull());
        };
        return new Write<>(w.kind(), w.key(), w.expected(), w.value(), w.start(), w.end(), result);
    }

    private Scan<Long, String> damaged(Scan<Long, String> s) {
        if (random.nextInt(3) > 0) {
            // The right rows of another version, which only the rules about time can object to.
            long other = random.nextLong(version + 3);
            return new Scan<>(
                    oneOf(Scan.Source.values()),
                    other,
                    s.from(),
                    s.to(),
                    s.start(),
                    s.end(),
                    rowsAt(other, s.from(), s.to()));
        }
        List<Map.Entry<Long, String>> rows =
                new ArrayList<>(BruteForceJudge.rowsAt(operations, s.version(), s.from(), s.to()));
        int i = random.nextInt(Math.max(1, rows.size()));
        switch (rows.isEmpty() ? 0 : random.nextInt(5)) {
            case 0 -> rows.add(random.nextInt(rows.size() + 1), Map.entry(random.nextLong(keys + 1), value()));
            case 1 -> rows.remove(i);
            case 2 -> rows.set(i, Map.entry(rows.get(i).getKey(), value()));
            case 3 -> Collections.reverse(rows);
            default -> rows = BruteForceJudge.rowsAt(operations, s.version(), null, null);
        }
        return new Scan<>(s.source(), s.version(), s.from(), s.to(), s.start(), s.end(), new Rows.Listed<>(rows));
    }

    private Rows<Long, String> rowsAt(long at, Long from, Long to) {
        return new Rows.Listed<>(BruteForceJudge.rowsAt(operations, at, from, to));
    }

    private String value() {
        return random.nextBoolean() ? "a" : "b";
    }

    private String valueOrNull() {
        return random.nextInt(3) == 0 ? null : value();
    }

    private <T> T oneOf(T[] choices) {
        return oneOf(List.of(choices));
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
