package org.cmvbt.explorer.internal.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.cmvbt.Snapshot;
import org.cmvbt.WriteResult;
import org.cmvbt.explorer.internal.frame.Frame.Verdict;
import org.cmvbt.formats.internal.workload.TextOperation;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.Judge;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.cmvbt.model.internal.history.Rows;
import org.jspecify.annotations.Nullable;

/** The history of a scene's completed calls, for the judge that {@code ./cmvbt check} uses. Its times are a count. */
final class SceneHistory {
    /** A snapshot, and the call that opened it. A closed one no longer tells its version. */
    record Opened(Snapshot<String, String> snapshot, long version, Source source, long start, long end) {}

    private record Lookup(
            Opened opened, String key, @Nullable String value) {}

    private final Comparator<String> keyOrder;
    private final List<Operation.Write<String, String>> writes = new ArrayList<>();
    private final List<Operation<String, String>> reads = new ArrayList<>();
    private final List<Lookup> lookups = new ArrayList<>();
    private long time;

    SceneHistory(Comparator<String> keyOrder) {
        this.keyOrder = keyOrder;
    }

    long now() {
        return ++time;
    }

    Opened opened(Source source, long start, Snapshot<String, String> snapshot) {
        return new Opened(snapshot, snapshot.version(), source, start, now());
    }

    void wrote(Kind kind, String key, String value, long start, WriteResult<String> result) {
        writes.add(new Operation.Write<>(kind, key, null, kind == Kind.DELETE ? null : value, start, now(), result));
    }

    void got(String key, @Nullable String value, long start) {
        reads.add(new Operation.Get<>(key, start, now(), value));
    }

    void got(Opened opened, String key, @Nullable String value) {
        lookups.add(new Lookup(opened, key, value));
    }

    void scanned(Opened opened, @Nullable String from, @Nullable String to, List<Map.Entry<String, String>> rows) {
        reads.add(scan(opened, from, to, rows));
    }

    private static Operation<String, String> scan(
            Opened opened, @Nullable String from, @Nullable String to, List<Map.Entry<String, String>> rows) {
        return new Operation.Scan<>(
                opened.source(), opened.version(), from, to, opened.start(), opened.end(), new Rows.Listed<>(rows));
    }

    /** With a newest-first chain for each key, a scan reads every write after its version, and the next one if any. */
    List<Long> readInChains(@Nullable String from, @Nullable String to, long version) {
        List<Long> read = new ArrayList<>();
        Map<String, Long> inForce = new HashMap<>();
        for (Operation.Write<String, String> write : writes) {
            boolean counts = write.applied()
                    && (from == null || keyOrder.compare(from, write.key()) <= 0)
                    && (to == null || keyOrder.compare(write.key(), to) < 0);
            if (counts && write.version() > version) {
                read.add(write.version());
            } else if (counts) {
                inForce.merge(write.key(), write.version(), Math::max);
            }
        }
        read.addAll(inForce.values());
        return read;
    }

    /** Only for when no call is in progress, since a read may have seen a write that has not returned. */
    Verdict verdict() {
        List<Operation<String, String>> all = new ArrayList<>(writes);
        all.addAll(reads);
        // The judge knows a snapshot's get as a scan of one key.
        NavigableSet<String> keys = new TreeSet<>(keyOrder);
        writes.forEach(write -> keys.add(write.key()));
        for (Lookup lookup : lookups) {
            String value = lookup.value();
            all.add(scan(
                    lookup.opened(),
                    lookup.key(),
                    keys.higher(lookup.key()),
                    value == null ? List.of() : List.of(Map.entry(lookup.key(), value))));
        }
        return Judge.judge(new History<>(all, keyOrder, TextOperation::scalar))
                .map(violation -> new Verdict(violation.rule().id(), violation.explanation()))
                .orElse(new Verdict(null, "Every call got an answer that the tree's promises allow."));
    }
}
