package org.cmvbt.internal.jcstress;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cmvbt.Snapshot;

/** What a full scan returned, and the version that it claimed to show. */
record Scanned(long version, List<Map.Entry<Integer, Integer>> rows) {
    static Scanned of(Snapshot<Integer, Integer> snapshot) {
        long version = snapshot.version();
        List<Map.Entry<Integer, Integer>> rows = new ArrayList<>();
        snapshot.scan(null, null).forEachRemaining(rows::add);
        return new Scanned(version, rows);
    }

    /** Whether these are the rows of the shape, with its key if and only if they are as new as the put of that key. */
    boolean isExact(Shape shape, long versionOfPut) {
        Map<Integer, Integer> expected = shape.rows();
        if (version >= versionOfPut) {
            expected.put(shape.key, shape.key);
        }
        return rows.equals(List.copyOf(expected.entrySet()));
    }
}
