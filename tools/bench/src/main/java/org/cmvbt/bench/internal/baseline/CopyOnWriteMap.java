package org.cmvbt.bench.internal.baseline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.WriteResult;
import org.jspecify.annotations.Nullable;

/**
 * A B+-tree with path copying: each write makes a new root, and a snapshot is a root. Readers never wait for a writer.
 * Writers take turns, since any two conflict at the root, and a lost race would throw a whole path away.
 */
public final class CopyOnWriteMap<K extends Comparable<K>, V> extends Baseline<K, V> {
    /** Small, because every write copies a node on each level. */
    private static final int CAPACITY = 32;

    private record State(long version, FrozenNode root) {}

    private record Pin(State state, int snapshots) {}

    private final int capacity;
    private final boolean keepsAll;
    private final Object writeLock = new Object();
    private volatile State newest = new State(0, FrozenNode.EMPTY);

    /** If all versions are kept, the root of each. Guarded by the write lock. */
    private final List<FrozenNode> history = new ArrayList<>(List.of(FrozenNode.EMPTY));

    /** The versions with an open snapshot. */
    private final ConcurrentMap<Long, Pin> pins = new ConcurrentHashMap<>();

    public CopyOnWriteMap(Retention retention) {
        this(retention, CAPACITY);
    }

    CopyOnWriteMap(Retention retention, int capacity) {
        this.capacity = capacity;
        keepsAll = retention == Retention.ALL_VERSIONS;
    }

    @Override
    public @Nullable V get(K key) {
        return valueIn(newest, requireNonNull(key));
    }

    @SuppressWarnings("unchecked") // Only values of type V are written.
    private @Nullable V valueIn(State state, K key) {
        return (V) state.root.find(key);
    }

    @Override
    WriteResult<V> write(K key, @Nullable V value, Precondition precondition) {
        synchronized (writeLock) {
            State before = newest;
            V previous = valueIn(before, key);
            if (!precondition.holdsFor(previous)) {
                return new WriteResult<>(false, 0, previous);
            }
            State after = new State(before.version + 1, before.root.rootWith(key, value, capacity));
            if (keepsAll) {
                history.add(after.root);
            }
            newest = after;
            return new WriteResult<>(true, after.version, previous);
        }
    }

    @Override
    public Snapshot<K, V> freshSnapshot() {
        return view(newest);
    }

    @Override
    public Snapshot<K, V> snapshotAt(long version) {
        State now = newest;
        requireIssued(version, now.version);
        if (keepsAll) {
            synchronized (writeLock) {
                return view(new State(version, history.get(Math.toIntExact(version))));
            }
        }
        Pin pin = pins.get(version);
        if (pin == null && version != now.version) {
            throw new VersionReclaimedException(version);
        }
        return view(pin == null ? now : pin.state);
    }

    private Snapshot<K, V> view(State state) {
        pins.merge(state.version, new Pin(state, 1), (pin, added) -> new Pin(state, pin.snapshots + 1));
        return new BaselineSnapshot<>(state.version) {
            @Override
            @Nullable
            V find(K key) {
                return valueIn(state, key);
            }

            @Override
            Batches batchesFrom(@Nullable K from) {
                return state.root.batchesFrom(from);
            }

            @Override
            void release() {
                pins.computeIfPresent(
                        state.version, (same, pin) -> pin.snapshots == 1 ? null : new Pin(state, pin.snapshots - 1));
            }
        };
    }
}
