package org.cmvbt.model.internal.history;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;

/** Valid histories of any length, in the shapes that would show a judge to be quadratic. */
enum LargeHistory {
    /** Writes, gets and short scans over a hundred thousand keys. */
    MIXED,
    /** The same on one key with three values, and with a thousand operations in flight at any time. */
    HOT_KEY,
    /** Half the operations insert and delete ever new keys, and the rest scan the whole, empty map. */
    DEAD_KEYS;

    /** Takes a shape, a number of operations and a file to create: the input for measuring {@code cmvbt check}. */
    public static void main(String[] args) throws IOException {
        try (Writer out = Files.newBufferedWriter(Path.of(args[2]), StandardOpenOption.CREATE_NEW)) {
            HistoryWriter.write(History.of(valueOf(args[0]).shuffled(Integer.parseInt(args[1]))), out);
        }
    }

    List<Operation<Long, String>> shuffled(int size) {
        Random random = new Random(1);
        NavigableMap<Long, String> map = new TreeMap<>();
        List<Operation<Long, String>> operations = new ArrayList<>();
        int longestWait = this == HOT_KEY ? 1000 : 8;
        for (long now = 1; now <= size; now++) {
            long start = now - random.nextInt(longestWait);
            long end = now + random.nextInt(longestWait);
            long key = this == DEAD_KEYS ? (now + 1) / 2 : random.nextInt(this == MIXED ? 100_000 : 1);
            String previous = map.get(key);
            int choice = random.nextInt(10);
            if (this == DEAD_KEYS ? now > size / 4 * 2L : choice == 0) {
                Long from = this == DEAD_KEYS ? null : key;
                Long to = this == DEAD_KEYS ? null : key + 20;
                List<Map.Entry<Long, String>> rows =
                        List.copyOf(new TreeMap<>(from == null ? map : map.subMap(from, to)).entrySet());
                operations.add(new Scan<>(Scan.Source.LATEST, now, from, to, start, end, new Rows.Listed<>(rows)));
            } else if (this != DEAD_KEYS && choice < 4) {
                operations.add(new Get<>(key, start, end, previous));
            } else {
                Write.Kind kind = this != DEAD_KEYS
                        ? List.of(Write.Kind.values()).get(random.nextInt(5))
                        : previous == null ? Write.Kind.INSERT : Write.Kind.DELETE;
                String expected = kind == Write.Kind.REPLACE ? "v0" : null;
                String value = kind == Write.Kind.DELETE ? null : "v" + (this == HOT_KEY ? now % 3 : now);
                boolean applied = BruteForceJudge.apply(kind, key, expected, value, map);
                operations.add(
                        new Write<>(kind, key, expected, value, start, end, applied, applied ? now : 0, previous));
            }
        }
        Collections.shuffle(operations, random);
        return operations;
    }
}
