package org.cmvbt.model.internal.driver;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.WriteResult;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Operation.Get;
import org.cmvbt.model.internal.history.Operation.Scan;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.model.internal.workload.KeyType;
import org.cmvbt.model.internal.workload.Workload;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** One thread's way to the map. It times and records each call, and can say which call it is in. */
final class Client<K, V> implements WatchedThreads.Caller {
    /** An open snapshot, with how and when it was taken. */
    record Taken<K, V>(Snapshot<K, V> snapshot, Source source, long version, long start, long end) {}

    final List<Operation<K, V>> operations = new ArrayList<>();
    long snapshots;
    long rows;

    private final MultiversionMap<K, V> map;
    private final KeyType<K> keyType;
    private final int mostRows;
    private final Source latest;
    private final DriverSettings.Scans scans;
    private final Pace<K, V> pace;

    // The watchdog reads these three. They are written without a full fence, which could hide a fault in the map.
    private final AtomicLong calls = new AtomicLong();
    private Object method = "nothing";
    private @Nullable K argument;

    Client(
            MultiversionMap<K, V> map,
            Workload<K, V> workload,
            boolean fresh,
            DriverSettings.Scans scans,
            Pace<K, V> pace) {
        this.map = map;
        this.keyType = workload.keyType();
        this.mostRows = workload.size();
        this.latest = fresh ? Source.FRESH : Source.LATEST;
        this.scans = scans;
        this.pace = pace;
    }

    Write<K, V> write(Write.Kind kind, K key, @Nullable V expected, @Nullable V value) {
        long start = begin(kind, key);
        WriteResult<V> result = kind.applyTo(map, key, expected, value);
        Write<K, V> write = new Write<>(kind, key, expected, value, start, pace.now(), result);
        operations.add(write);
        return write;
    }

    @Nullable
    V get(K key) {
        long start = begin("get", key);
        V result = map.get(key);
        operations.add(new Get<>(key, start, pace.now(), result));
        return result;
    }

    Taken<K, V> snapshot() {
        long start = begin("snapshot", null);
        return taken(map.snapshot(), latest, start);
    }

    Taken<K, V> freshSnapshot() {
        long start = begin("freshSnapshot", null);
        return taken(map.freshSnapshot(), Source.FRESH, start);
    }

    Taken<K, V> snapshotAt(long version) {
        long start = begin("snapshotAt(" + version + ")", null);
        return requireVersion(taken(map.snapshotAt(version), Source.AT, start), version);
    }

    /** Records a lookup as a scan of the range that holds just its key. */
    void get(Taken<K, V> taken, K key) {
        begin("Snapshot.get", key);
        V value = taken.snapshot().get(key);
        RowRecorder<K, V> found = newRecorder();
        if (value != null) {
            found.add(key, value);
        }
        record(taken, key, keyType.successor().apply(key), found);
    }

    /** Scans a range. If that has more than {@code limit} rows, the scan is abandoned and recorded as a shorter one. */
    void scan(Taken<K, V> taken, @Nullable K from, @Nullable K to, long limit) {
        begin("Snapshot.scan", from);
        RowRecorder<K, V> found = newRecorder();
        for (Iterator<Map.Entry<K, V>> scan = taken.snapshot().scan(from, to); scan.hasNext(); ) {
            Map.Entry<K, V> row = scan.next();
            if (found.count() >= limit && found.endsBelow(row.getKey()) && (to == null || isBelow(row.getKey(), to))) {
                record(taken, from, row.getKey(), found);
                return;
            }
            found.add(row.getKey(), row.getValue());
        }
        record(taken, from, to, found);
    }

    void forEach(Taken<K, V> taken) {
        begin("Snapshot.forEach", null);
        RowRecorder<K, V> found = newRecorder();
        taken.snapshot().forEach(found::add);
        record(taken, null, null, found);
    }

    void close(Taken<K, V> taken) {
        begin("Snapshot.close", null);
        requireVersion(taken, taken.version()).snapshot().close();
    }

    @Override
    public long calls() {
        return calls.getAcquire();
    }

    /** Describes the call that began last, such as {@code insert at key 7}. */
    @Override
    public String lastCall() {
        String name = method instanceof Write.Kind kind ? kind.name().toLowerCase(Locale.ROOT) : method.toString();
        K key = argument;
        return key == null
                ? name
                : name + " at key "
                        + Words.printable(keyType.written().apply(key).toString());
    }

    private long begin(Object method, @Nullable K key) {
        this.method = method;
        this.argument = key;
        calls.setRelease(calls.getPlain() + 1);
        return pace.now();
    }

    private Taken<K, V> taken(Snapshot<K, V> snapshot, Source source, long start) {
        long end = pace.now();
        snapshots++;
        return new Taken<>(snapshot, source, snapshot.version(), start, end);
    }

    private Taken<K, V> requireVersion(Taken<K, V> taken, long version) {
        long reported = taken.snapshot().version();
        if (reported != version) {
            throw new IllegalStateException("a snapshot of version " + version + " reports version " + reported);
        }
        return taken;
    }

    private boolean isBelow(K key, K bound) {
        return keyType.order().compare(key, bound) < 0;
    }

    private RowRecorder<K, V> newRecorder() {
        return new RowRecorder<>(keyType.order(), scans, mostRows);
    }

    private void record(Taken<K, V> taken, @Nullable K from, @Nullable K to, RowRecorder<K, V> found) {
        rows += found.count();
        operations.add(new Scan<>(taken.source(), taken.version(), from, to, taken.start(), taken.end(), found.rows()));
    }
}
