package org.cmvbt.model.internal.history;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Replays the writes in version order, and stops at each scan's version to compare its rows. */
final class ScanContentRule<K, V> {
    private final SortedHistory<K, V> history;
    private final Notation<K, V> notation;

    private ScanContentRule(SortedHistory<K, V> history) {
        this.history = history;
        this.notation = history.notation;
    }

    static <K, V> Optional<Violation<K, V>> check(SortedHistory<K, V> history) {
        ScanContentRule<K, V> rule = new ScanContentRule<>(history);
        return rule.listedScans().or(rule::digestedScans);
    }

    private Optional<Violation<K, V>> listedScans() {
        // Deleted keys leave this map, so that a scan never pays for rows it does not have.
        NavigableMap<K, Write<K, V>> live = new TreeMap<>(history.keyOrder);
        int replayed = 0;
        for (Scan<K, V> scan : history.scans) {
            if (scan.rows() instanceof Rows.Listed<K, V> rows) {
                for (int held = SortedHistory.countUpTo(scan.version(), history.applied); replayed < held; replayed++) {
                    Write<K, V> write = history.applied.get(replayed);
                    if (write.value() == null) {
                        live.remove(write.key());
                    } else {
                        live.put(write.key(), write);
                    }
                }
                Optional<Violation<K, V>> violation = misplacedRow(scan, rows).or(() -> wrongRow(scan, rows, live));
                if (violation.isPresent()) {
                    return violation;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Violation<K, V>> misplacedRow(Scan<K, V> scan, Rows.Listed<K, V> rows) {
        K before = null;
        for (Map.Entry<K, V> row : rows.entries()) {
            K key = row.getKey();
            if (isBelow(key, scan.from()) || (scan.to() != null && !isBelow(key, scan.to()))) {
                return violation(scan, "shows key " + notation.key(key) + ", which is outside its range", null);
            }
            if (before != null && !isBelow(before, key)) {
                String place = isBelow(key, before) ? " after key " + notation.key(before) : " twice";
                return violation(scan, "shows key " + notation.key(key) + place, null);
            }
            before = key;
        }
        return Optional.empty();
    }

    private Optional<Violation<K, V>> wrongRow(
            Scan<K, V> scan, Rows.Listed<K, V> rows, NavigableMap<K, Write<K, V>> live) {
        Iterator<Write<K, V>> expected = (scan.from() == null ? live : live.tailMap(scan.from(), true))
                .values()
                .iterator();
        for (Map.Entry<K, V> row : rows.entries()) {
            Write<K, V> write = expected.hasNext() ? expected.next() : null;
            if (write != null && isBelow(write.key(), row.getKey())) {
                return missingRow(scan, write);
            }
            if (write == null || isBelow(row.getKey(), write.key()) || !Objects.equals(row.getValue(), write.value())) {
                return unexpectedRow(scan, row);
            }
        }
        Write<K, V> next = expected.hasNext() ? expected.next() : null;
        return next != null && (scan.to() == null || isBelow(next.key(), scan.to()))
                ? missingRow(scan, next)
                : Optional.empty();
    }

    private Optional<Violation<K, V>> missingRow(Scan<K, V> scan, Write<K, V> write) {
        return violation(
                scan,
                "lacks key %s, whose last write by then was %s"
                        .formatted(notation.key(write.key()), notation.versioned(write)),
                write);
    }

    private Optional<Violation<K, V>> unexpectedRow(Scan<K, V> scan, Map.Entry<K, V> row) {
        List<Write<K, V>> writes = history.writesTo(row.getKey());
        int held = SortedHistory.countUpTo(scan.version(), writes);
        Write<K, V> last = held == 0 ? null : writes.get(held - 1);
        String truth = last == null
                ? "which had not been written by then"
                : "whose last write by then was " + notation.versioned(last);
        return violation(
                scan,
                "shows %s for key %s, %s".formatted(Words.scalar(row.getValue()), notation.key(row.getKey()), truth),
                last);
    }

    private Optional<Violation<K, V>> digestedScans() {
        PrefixSums counts = new PrefixSums(history.keys.size());
        PrefixSums hashes = new PrefixSums(history.keys.size());
        int replayed = 0;
        for (Scan<K, V> scan : history.scans) {
            if (scan.rows() instanceof Rows.Digested<K, V> digest) {
                for (int held = SortedHistory.countUpTo(scan.version(), history.applied); replayed < held; replayed++) {
                    Write<K, V> write = history.applied.get(replayed);
                    int rank = history.historyOf(write.key()).rank;
                    counts.set(rank, write.value() == null ? 0 : 1);
                    hashes.set(rank, write.value() == null ? 0 : RowDigest.hash(write.key(), write.value()));
                }
                int from = scan.from() == null ? 0 : history.keysBelow(scan.from());
                int to = Math.max(from, scan.to() == null ? history.keys.size() : history.keysBelow(scan.to()));
                if (!digest.ascending()) {
                    return violation(scan, "shows keys twice or out of order", null);
                }
                if (digest.count() != counts.sum(from, to)) {
                    return violation(
                            scan,
                            "has a row count of %s instead of %s".formatted(digest.count(), counts.sum(from, to)),
                            null);
                }
                if (digest.hashSum() != hashes.sum(from, to)) {
                    return violation(scan, "has the right number of rows, but a wrong key or value among them", null);
                }
            }
        }
        return Optional.empty();
    }

    private boolean isBelow(K key, @Nullable K bound) {
        return bound != null && history.keyOrder.compare(key, bound) < 0;
    }

    private Optional<Violation<K, V>> violation(Scan<K, V> scan, String fault, @Nullable Write<K, V> write) {
        return Violation.of(
                Rule.SCAN_CONTENT, "The snapshot at version " + scan.version() + " " + fault + ".", scan, write);
    }
}
