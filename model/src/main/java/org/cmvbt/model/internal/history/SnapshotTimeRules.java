package org.cmvbt.model.internal.history;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.shared.internal.report.Words;
import org.cmvbt.shared.internal.search.Bisection;

/**
 * The three rules about which version a snapshot may have. A snapshot holds each write up to its version, even one that
 * is overwritten or outside the scanned range, and its version need not be that of any write.
 */
final class SnapshotTimeRules<K, V> {
    private final SortedHistory<K, V> history;
    private final Notation<K, V> notation;

    SnapshotTimeRules(SortedHistory<K, V> history) {
        this.history = history;
        this.notation = history.notation;
    }

    Optional<Violation<K, V>> future() {
        int next = 0;
        Write<K, V> lastToBegin = null; // Among the writes that the snapshot holds.
        for (Scan<K, V> scan : history.scans) {
            for (int held = SortedHistory.countUpTo(scan.version(), history.applied); next < held; next++) {
                Write<K, V> write = history.applied.get(next);
                if (lastToBegin == null || write.start() > lastToBegin.start()) {
                    lastToBegin = write;
                }
            }
            if (lastToBegin != null && scan.precedes(lastToBegin)) {
                return Violation.of(
                        Rule.SNAPSHOT_FUTURE,
                        "The snapshot at version %s holds %s, which began only after the snapshot was returned."
                                .formatted(scan.version(), notation.versioned(lastToBegin)),
                        scan,
                        lastToBegin);
            }
        }
        return Optional.empty();
    }

    Optional<Violation<K, V>> monotone() {
        List<Scan<K, V>> scans = scansOfThePresent();
        int next = 0;
        Scan<K, V> lastAskedFor = null; // Among the older snapshots.
        for (Scan<K, V> scan : scans) {
            for (; scans.get(next).version() < scan.version(); next++) {
                if (lastAskedFor == null || scans.get(next).start() > lastAskedFor.start()) {
                    lastAskedFor = scans.get(next);
                }
            }
            if (lastAskedFor != null && scan.precedes(lastAskedFor)) {
                return Violation.of(
                        Rule.SNAPSHOT_MONOTONE,
                        "A snapshot has version %s, although one at version %s was returned before it was asked for."
                                .formatted(lastAskedFor.version(), scan.version()),
                        lastAskedFor,
                        scan);
            }
        }
        return Optional.empty();
    }

    Optional<Violation<K, V>> stale() {
        List<Scan<K, V>> scans = scansOfThePresent();
        long[] calls = scans.stream().mapToLong(Scan::start).sorted().toArray();
        long[] horizons = horizons(calls);
        int next = history.applied.size() - 1;
        Write<K, V> firstToReturn = null; // Among the writes that the snapshot lacks.
        for (int s = scans.size() - 1; s >= 0; s--) {
            Scan<K, V> scan = scans.get(s);
            for (; next >= 0 && history.applied.get(next).version() > scan.version(); next--) {
                Write<K, V> write = history.applied.get(next);
                if (firstToReturn == null || write.end() < firstToReturn.end()) {
                    firstToReturn = write;
                }
            }
            boolean fresh = scan.source() == Scan.Source.FRESH;
            long horizon = fresh ? scan.start() : horizons[Arrays.binarySearch(calls, scan.start())];
            if (firstToReturn != null && firstToReturn.end() < horizon) {
                return Violation.of(
                        Rule.SNAPSHOT_STALE,
                        "The %s snapshot at version %s lacks %s, which had returned before the call%s."
                                .formatted(
                                        Words.nameOf(scan.source()),
                                        scan.version(),
                                        notation.versioned(firstToReturn),
                                        fresh ? "" : " and before any write in flight began"),
                        scan,
                        firstToReturn);
            }
        }
        return Optional.empty();
    }

    /**
     * Returns, for each of the ascending times, that time or the start of the oldest write then in flight. A rejected
     * write counts too. A write that begins during a call overlaps it as well, but cannot move the horizon back.
     */
    private long[] horizons(long[] calls) {
        long[] horizons = calls.clone();
        Stream.concat(history.applied.stream(), history.rejected.stream()).forEach(write -> {
            int lastCall = Bisection.countWhile(calls.length, i -> calls[i] <= write.end()) - 1;
            if (lastCall >= 0) {
                horizons[lastCall] = Math.min(horizons[lastCall], write.start());
            }
        });
        for (int i = calls.length - 2; i >= 0; i--) {
            horizons[i] = Math.min(horizons[i], horizons[i + 1]);
        }
        return horizons;
    }

    /** Returns, by version, the scans other than time travel, which may go as far back as it likes. */
    private List<Scan<K, V>> scansOfThePresent() {
        return history.scans.stream()
                .filter(scan -> scan.source() != Scan.Source.AT)
                .toList();
    }
}
