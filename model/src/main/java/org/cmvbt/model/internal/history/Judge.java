package org.cmvbt.model.internal.history;

import java.util.Optional;

/** Holds a history to the eight {@link Rule}s, in time O(n log n) plus the rows listed, and space O(n). */
public final class Judge {
    private Judge() {}

    /**
     * Returns a violation of the first rule that the history breaks, or nothing if it keeps them all. The rule does not
     * depend on the order of the operations. Each check may rely on the ones before it.
     */
    public static <K, V> Optional<Violation<K, V>> judge(History<K, V> history) {
        SortedHistory<K, V> sorted = new SortedHistory<>(history);
        WriteRules<K, V> writes = new WriteRules<>(sorted);
        SnapshotTimeRules<K, V> snapshots = new SnapshotTimeRules<>(sorted);
        return writes.uniqueVersion()
                .or(writes::versionOrder)
                .or(writes::writeResult)
                .or(() -> ReadRule.check(sorted))
                .or(() -> ScanContentRule.check(sorted))
                .or(snapshots::future)
                .or(snapshots::monotone)
                .or(snapshots::stale);
    }
}
