package org.cmvbt.jcstress.internal;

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
}
