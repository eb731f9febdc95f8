package org.cmvbt.model.internal.fuzz;

import java.util.Iterator;
import java.util.Map;
import java.util.function.Supplier;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.WriteResult;
import org.cmvbt.model.SequentialMvbt;

/** A right map with a place to override for each way to differ. */
class Variant implements MultiversionMap<Long, Long> {
    final SequentialMvbt<Long, Long> right = SequentialMvbt.naturalOrder();
    int liveKeys;

    WriteResult<Long> write(Long key, Supplier<WriteResult<Long>> write) {
        return write.get();
    }

    Snapshot<Long, Long> wrap(Snapshot<Long, Long> snapshot) {
        return snapshot;
    }

    @Override
    public Long get(Long key) {
        return right.get(key);
    }

    @Override
    public WriteResult<Long> put(Long key, Long value) {
        return counted(key, () -> right.put(key, value));
    }

    @Override
    public WriteResult<Long> insert(Long key, Long value) {
        return counted(key, () -> right.insert(key, value));
    }

    @Override
    public WriteResult<Long> update(Long key, Long value) {
        return counted(key, () -> right.update(key, value));
    }

    @Override
    public WriteResult<Long> replace(Long key, Long expected, Long value) {
        return counted(key, () -> right.replace(key, expected, value));
    }

    @Override
    public WriteResult<Long> delete(Long key) {
        return counted(key, () -> right.delete(key));
    }

    private WriteResult<Long> counted(Long key, Supplier<WriteResult<Long>> write) {
        boolean wasLive = right.get(key) != null;
        WriteResult<Long> result = write(key, write);
        liveKeys += Boolean.compare(right.get(key) != null, wasLive);
        return result;
    }

    @Override
    public Snapshot<Long, Long> freshSnapshot() {
        return wrap(right.freshSnapshot());
    }

    @Override
    public Snapshot<Long, Long> snapshotAt(long version) {
        return wrap(right.snapshotAt(version));
    }

    static class Forwarding implements Snapshot<Long, Long> {
        private final Snapshot<Long, Long> snapshot;

        Forwarding(Snapshot<Long, Long> snapshot) {
            this.snapshot = snapshot;
        }

        @Override
        public long version() {
            return snapshot.version();
        }

        @Override
        public Long get(Long key) {
            return snapshot.get(key);
        }

        @Override
        public Iterator<Map.Entry<Long, Long>> scan(Long from, Long to) {
            return snapshot.scan(from, to);
        }

        @Override
        public void close() {
            snapshot.close();
        }
    }
}
