package org.cmvbt.internal;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.TreeStats;
import org.cmvbt.WriteResult;
import org.cmvbt.internal.inspect.Picture;
import org.jspecify.annotations.Nullable;

/**
 * The cMVBT, as {@link org.cmvbt.ConcurrentMvbt} wraps it. This project's own tools use it directly, for its {@link
 * StepHook} and its {@link #picture}.
 */
public final class Tree<K, V> implements MultiversionMap<K, V> {
    final Parts<K, V> parts;
    private final Writes<K, V> writes;
    private final Reads<K, V> reads;

    public Tree(Comparator<? super K> comparator, int capacity, Retention retention) {
        this(comparator, capacity, retention, StepHook.NONE);
    }

    public Tree(Comparator<? super K> comparator, int capacity, Retention retention, StepHook hook) {
        parts = Parts.empty(comparator, new Capacity(capacity), retention, hook);
        writes = new Writes<>(parts);
        reads = new Reads<>(parts);
    }

    @Override
    public @Nullable V get(K key) {
        return reads.get(requireNonNull(key, "key"));
    }

    @Override
    public WriteResult<V> put(K key, V value) {
        return set(key, value, Condition.ALWAYS, null);
    }

    @Override
    public WriteResult<V> insert(K key, V value) {
        return set(key, value, Condition.ABSENT, null);
    }

    @Override
    public WriteResult<V> update(K key, V value) {
        return set(key, value, Condition.PRESENT, null);
    }

    @Override
    public WriteResult<V> replace(K key, V expected, V value) {
        return set(key, value, Condition.EQUAL, requireNonNull(expected, "expected"));
    }

    private WriteResult<V> set(K key, V value, Condition condition, @Nullable V expected) {
        return writes.write(requireNonNull(key, "key"), requireNonNull(value, "value"), condition, expected);
    }

    @Override
    public WriteResult<V> delete(K key) {
        return writes.write(requireNonNull(key, "key"), null, Condition.PRESENT, null);
    }

    @Override
    public Snapshot<K, V> snapshot() {
        return reads.snapshot();
    }

    @Override
    public Snapshot<K, V> freshSnapshot() {
        return reads.freshSnapshot();
    }

    @Override
    public Snapshot<K, V> snapshotAt(long version) {
        return reads.snapshotAt(version);
    }

    public TreeStats stats() {
        Tally tally = Tally.sumOf(parts.seats().all());
        Reclaimer<K, V> reclaimer = parts.reclaimer();
        long oldest = parts.openSnapshots().peekOldest();
        return new TreeStats(
                parts.rootStar().peek().height,
                reclaimer.liveNodes.get(),
                tally.reorganizations(),
                tally.restarts(),
                reclaimer.allocated.get(),
                reclaimer.reused.get(),
                reclaimer.leaves.size() + reclaimer.inners.size(),
                oldest == Seat.NONE ? OptionalLong.empty() : OptionalLong.of(oldest));
    }

    /**
     * Runs a task in the keeper's role, so that meanwhile no writer surveys, reuses or frees. The task is handed the
     * survey, to run when it likes on one thread at a time.
     */
    public void asKeeper(Consumer<Runnable> task) {
        parts.reclaimer().asKeeper(task);
    }

    /** Copies the whole structure. Any other thread that is inside this tree must be held in its hook meanwhile. */
    public Picture<K, V> picture() {
        return new Photographer<>(parts).take();
    }
}
