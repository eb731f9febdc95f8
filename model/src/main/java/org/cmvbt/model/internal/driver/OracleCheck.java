package org.cmvbt.model.internal.driver;

import static java.util.Comparator.comparingLong;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.cmvbt.Snapshot;
import org.cmvbt.WriteResult;
import org.cmvbt.model.SequentialMvbt;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.model.internal.history.RowDigest;
import org.cmvbt.model.internal.history.Rows;
import org.cmvbt.model.internal.history.Rule;
import org.cmvbt.model.internal.history.Violation;

/**
 * Replays a history on the sequential MVBT, each write at its own version, and compares all results. It is a second
 * opinion on the judge, and relies on it for one thing: that versions are distinct and positive.
 *
 * <p>A get or a rejected write has no version. It is first tried on the oracle once all writes that had surely finished
 * before it are replayed, and if that fails, again after each write to its key that began before it ended.
 */
final class OracleCheck<K, V> {

    private static final int SCRATCH_CAPACITY = 5;

    private final History<K, V> history;
    private final SequentialMvbt<K, V> oracle;
    private final List<Write<K, V>> writes = new ArrayList<>();
    private final List<Operation<K, V>> reads = new ArrayList<>();
    private final List<Scan<K, V>> scans = new ArrayList<>();
    private final Map<K, List<Operation<K, V>>> unexplained;
    private int readsTried;

    private OracleCheck(History<K, V> history) {
        this.history = history;
        this.oracle = new SequentialMvbt<>(history.keyOrder());
        this.unexplained = new TreeMap<>(history.keyOrder());
        for (Operation<K, V> operation : history.operations()) {
            if (operation instanceof Scan<K, V> scan) {
                scans.add(scan);
            } else if (operation instanceof Write<K, V> write && write.applied()) {
                writes.add(write);
            } else {
                reads.add(operation);
            }
        }
        writes.sort(comparingLong(Write::version));
        reads.sort(comparingLong(Operation::start));
        scans.sort(comparingLong(Scan::version));
    }

    static <K, V> Optional<Violation<K, V>> check(History<K, V> history) {
        OracleCheck<K, V> check = new OracleCheck<>(history);
        return check.wrongWrite().or(check::wrongRead).or(check::wrongScan);
    }

    private Optional<Violation<K, V>> wrongWrite() {
        for (Write<K, V> write : writes) {
            tryReadsBegunBy(write.end());
            oracle.nextVersion(write.version());
            if (!replay(oracle, write).equals(new WriteResult<>(true, write.version(), write.previous()))) {
                return disagreement("gives this write another result", write);
            }
            unexplained.computeIfPresent(write.key(), (key, waiting) -> {
                waiting.removeIf(read -> !read.precedes(write) && agreesNow(read));
                return waiting.isEmpty() ? null : waiting;
            });
        }
        tryReadsBegunBy(Long.MAX_VALUE);
        return Optional.empty();
    }

    private void tryReadsBegunBy(long time) {
        for (; readsTried < reads.size() && reads.get(readsTried).start() <= time; readsTried++) {
            Operation<K, V> read = reads.get(readsTried);
            if (!agreesNow(read)) {
                K key = read instanceof Get<K, V> get ? get.key() : ((Write<K, V>) read).key();
                unexplained.computeIfAbsent(key, absent -> new ArrayList<>()).add(read);
            }
        }
    }

    private boolean agreesNow(Operation<K, V> read) {
        if (read instanceof Get<K, V> get) {
            return Objects.equals(oracle.get(get.key()), get.result());
        }
        Write<K, V> rejected = (Write<K, V>) read;
        return Objects.equals(oracle.get(rejected.key()), rejected.previous()) && wouldReject(rejected);
    }

    /** Asks a scratch oracle that holds just what the write found, since a write that applies cannot be taken back. */
    private boolean wouldReject(Write<K, V> write) {
        SequentialMvbt<K, V> scratch = new SequentialMvbt<>(SCRATCH_CAPACITY, history.keyOrder());
        if (write.previous() != null) {
            scratch.put(write.key(), write.previous());
        }
        return !replay(scratch, write).applied();
    }

    private Optional<Violation<K, V>> wrongRead() {
        return unexplained.values().stream()
                .findFirst()
                .flatMap(waiting -> disagreement("gives this result at no moment of the call", waiting.get(0)));
    }

    private Optional<Violation<K, V>> wrongScan() {
        for (Scan<K, V> scan : scans) {
            // A map may spend versions on other things than writes, after its last write too.
            try (Snapshot<K, V> snapshot = oracle.snapshotAt(Math.min(scan.version(), oracle.version()))) {
                if (!areSame(snapshot.scan(scan.from(), scan.to()), scan.rows())) {
                    return disagreement("has other rows at version " + scan.version(), scan);
                }
            }
        }
        return Optional.empty();
    }

    private boolean areSame(Iterator<Map.Entry<K, V>> expected, Rows<K, V> actual) {
        if (actual instanceof Rows.Listed<K, V> listed) {
            for (Map.Entry<K, V> row : listed.entries()) {
                if (!expected.hasNext() || !row.equals(expected.next())) {
                    return false;
                }
            }
            return !expected.hasNext();
        }
        RowDigest<K, V> digest = new RowDigest<>(history.keyOrder());
        expected.forEachRemaining(row -> digest.add(row.getKey(), row.getValue()));
        return digest.rows().equals(actual);
    }

    private WriteResult<V> replay(SequentialMvbt<K, V> target, Write<K, V> write) {
        return write.kind().applyTo(target, write.key(), write.expected(), write.value());
    }

    private Optional<Violation<K, V>> disagreement(String what, Operation<K, V> operation) {
        return Optional.of(new Violation<>(Rule.ORACLE, "The sequential MVBT " + what + ".", List.of(operation)));
    }
}
