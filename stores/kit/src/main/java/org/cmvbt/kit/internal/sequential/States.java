package org.cmvbt.kit.internal.sequential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.cmvbt.Snapshot;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.model.SequentialMvbt;
import org.jspecify.annotations.Nullable;

/** Every state that commits have left a store in, numbered from 0 for the empty one. A null value is a delete. */
final class States {
    /**
     * What a commit changed, and what its transaction had looked up.
     *
     * @param changes the writes that made a difference, so not the delete of an absent key
     */
    record Commit(
            Snapshot<Bytes, Bytes> rows, Map<Bytes, @Nullable Bytes> changes, Map<Bytes, @Nullable Bytes> reads) {}

    private final SequentialMvbt<Bytes, Bytes> map = SequentialMvbt.naturalOrder();
    private final List<Commit> commits = new ArrayList<>(List.of(new Commit(map.snapshot(), Map.of(), Map.of())));

    int newest() {
        return commits.size() - 1;
    }

    Commit commit(int state) {
        return commits.get(state);
    }

    @Nullable
    Bytes get(int state, Bytes key) {
        return commit(state).rows().get(key);
    }

    /** Returns the rows that a scan of a state shows to a transaction with writes of its own. */
    List<Map.Entry<Bytes, Bytes>> scan(int state, ScanRange range, Map<Bytes, @Nullable Bytes> writes) {
        NavigableMap<Bytes, Bytes> rows = new TreeMap<>();
        commit(state)
                .rows()
                .scan(range.from(), range.to())
                .forEachRemaining(row -> rows.put(row.getKey(), row.getValue()));
        writes.forEach((key, value) -> rows.compute(key, (same, old) -> range.contains(key) ? value : null));
        return List.copyOf((range.backwards() ? rows.descendingMap() : rows).entrySet());
    }

    /** Returns those of the writes that would change the newest state. */
    Map<Bytes, @Nullable Bytes> changes(Map<Bytes, @Nullable Bytes> writes) {
        Map<Bytes, @Nullable Bytes> changes = new TreeMap<>(writes);
        changes.entrySet().removeIf(write -> Objects.equals(write.getValue(), map.get(write.getKey())));
        return changes;
    }

    void add(Map<Bytes, @Nullable Bytes> writes, Map<Bytes, @Nullable Bytes> reads) {
        Map<Bytes, @Nullable Bytes> changes = changes(writes);
        if (changes.isEmpty()) {
            return;
        }
        changes.forEach((key, value) -> {
            if (value == null) {
                map.delete(key);
            } else {
                map.put(key, value);
            }
        });
        commits.add(new Commit(map.snapshot(), changes, reads));
    }
}
