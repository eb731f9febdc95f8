package org.cmvbt.scenarios.internal;

import java.util.NavigableMap;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.cmvbt.Snapshot;

/**
 * A snapshot that outlives the call that opened it.
 *
 * @param isShared whether the preparation opened it, so that all threads may rely on it
 * @param closings the tickets of the calls that close it
 */
record Held(
        Snapshot<Object, Integer> snapshot,
        long version,
        NavigableMap<Object, Integer> view,
        boolean isShared,
        Queue<Long> closings) {
    Held(Snapshot<Object, Integer> snapshot, boolean isShared) {
        this(snapshot, snapshot.version(), snapshot.asMap(), isShared, new ConcurrentLinkedQueue<>());
    }

    /** Whether no one has begun to close it by now. */
    boolean isOpen(Clock clock) {
        long now = clock.end();
        return closings.stream().allMatch(ticket -> clock.startOf(ticket) > now);
    }
}
