package org.cmvbt.internal;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.Consumer;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.TreeStats;
import org.cmvbt.WriteResult;
import org.cmvbt.internal.inspect.Photographer;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.keys.Immutability;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.RootStar;
import org.cmvbt.internal.nodes.Selection;
import org.cmvbt.internal.nodes.Settings;
import org.cmvbt.internal.reading.Queries;
import org.cmvbt.internal.reading.Reads;
import org.cmvbt.internal.reading.Snapshots;
import org.cmvbt.internal.reclamation.Horizon;
import org.cmvbt.internal.reclamation.OpenSnapshots;
import org.cmvbt.internal.reclamation.Reclaimer;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;
import org.cmvbt.internal.visibility.FailedCalls;
import org.cmvbt.internal.visibility.Seat;
import org.cmvbt.internal.visibility.Seats;
import org.cmvbt.internal.visibility.Watermark;
import org.cmvbt.internal.writing.Compaction;
import org.cmvbt.internal.writing.Condition;
import org.cmvbt.internal.writing.Tally;
import org.cmvbt.internal.writing.Writes;
import org.jspecify.annotations.Nullable;

/**
 * The cMVBT, as {@link org.cmvbt.ConcurrentMvbt} wraps it: the one class that knows all the parts, and wires them up.
 * This project's own tools use it directly, for its {@link StepHook} and its {@link #picture}.
 */
public final class Tree<K, V> implements MultiversionMap<K, V> {
    static {
        FailedCalls.initialize(
                Condition.class, Immutability.class, Inner.class, KeyPolicy.class, Selection.class, Step.class);
    }

    final Settings<K> settings;
    private final RootStar<K, V> rootStar;
    final Seats seats;
    private final Watermark watermark;
    private final OpenSnapshots<K, V> openSnapshots;
    private final Horizon horizon;
    private final Reclaimer<K, V> reclaimer;
    final Writes<K, V> writes;

    final Reads<K, V> reads;
    private final Snapshots<K, V> snapshots;
    private final Queries<K, V> queries;

    public Tree(Comparator<? super K> comparator, int capacity, Retention retention) {
        this(comparator, capacity, retention, StepHook.NONE, Tuning.forThisMachine());
    }

    public Tree(Comparator<? super K> comparator, int capacity, Retention retention, StepHook hook, Tuning tuning) {
        this(new Settings<>(comparator, KeyPolicy.CHECKING.typed(), new Capacity(capacity), retention, hook, tuning));
    }

    public Tree(Settings<K> settings) {
        this.settings = settings;
        StepHook hook = settings.hook();
        seats = new Seats(hook, settings.tuning());
        watermark = new Watermark(seats, hook);
        openSnapshots = new OpenSnapshots<>(settings);
        horizon = new Horizon(watermark, seats, openSnapshots, hook);
        reclaimer = new Reclaimer<>(settings, watermark, horizon, openSnapshots);

        rootStar = new RootStar<>(reclaimer.firstLeaf(), hook);
        writes = new Writes<>(settings, rootStar, seats, watermark, reclaimer);

        queries = new Queries<>(settings, rootStar);
        reads = new Reads<>(queries, seats, watermark);
        snapshots = new Snapshots<>(queries, seats, watermark, horizon, openSnapshots);
    }

    @Override
    public @Nullable V get(K key) {
        return reads.get(requireNonNull(key, "key"));
    }

    @Override
    public WriteResult<V> put(K key, V value) {
        return set(key, value, Condition.ALWAYS);
    }

    @Override
    public WriteResult<V> insert(K key, V value) {
        return set(key, value, Condition.IF_ABSENT);
    }

    @Override
    public WriteResult<V> update(K key, V value) {
        return set(key, value, Condition.IF_PRESENT);
    }

    @Override
    public WriteResult<V> replace(K key, V expected, V value) {
        return set(key, value, Condition.ifEqualTo(requireNonNull(expected, "expected")));
    }

    private WriteResult<V> set(K key, V value, Condition condition) {
        return writes.write(requireNonNull(key, "key"), requireNonNull(value, "value"), condition);
    }

    @Override
    public WriteResult<V> delete(K key) {
        return writes.write(requireNonNull(key, "key"), null, Condition.IF_PRESENT);
    }

    @Override
    public Snapshot<K, V> snapshot() {
        return snapshots.snapshot();
    }

    @Override
    public Snapshot<K, V> freshSnapshot() {
        return snapshots.snapshot();
    }

    @Override
    public Snapshot<K, V> snapshotAt(long version) {
        return snapshots.snapshotAt(version);
    }

    public ConcurrentNavigableMap<K, V> asMap() {
        return new TreeHandle<>(this, null).asMap();
    }

    public void compact() {
        if (settings.retention() != Retention.ALL_VERSIONS) {
            new Compaction<>(seats, watermark, writes).replaceLeavesWithDeadEntries();
            reclaimer.freeAll();
        }
    }

    /** The one step of {@link #compact} that is new to the protocol, for the leaf of one key. */
    public void seal(K key) {
        new Compaction<>(seats, watermark, writes).seal(key);
    }

    /** Keeps the writes since a version, which have cancelled out, out of {@link Snapshot#writesSince}. No write may be running. */
    public void retractWritesSince(long version) {
        queries.retract(version, watermark.peekClock());
    }

    public TreeStats stats() {
        Tally tally = writes.tally();
        Reclaimer.Census nodes = reclaimer.census();
        long oldest = openSnapshots.oldestFrom(0);
        return new TreeStats(
                rootStar.peek().height,
                nodes.live(),
                tally.reorganizations(),
                tally.restarts(),
                nodes.allocated(),
                nodes.reused(),
                nodes.buried(),
                oldest == Seat.NONE ? OptionalLong.empty() : OptionalLong.of(oldest),
                openSnapshots.leaks());
    }

    /**
     * Runs a task in the keeper's role, so that meanwhile no writer surveys, reuses or frees. The task is handed the
     * survey, to run when it likes on one thread at a time.
     */
    public void asKeeper(Consumer<Runnable> task) {
        reclaimer.asKeeper(task);
    }

    /** The clock and the visible version, for the benchmark that waits for them. */
    public Watermark watermark() {
        return watermark;
    }

    /** The nodes themselves, for tests and benchmarks of their layout. */
    public RootStar<K, V> rootStar() {
        return rootStar;
    }

    /** Copies the whole structure. Any other thread that is inside this tree must be held in its hook meanwhile. */
    public Picture<K, V> picture() {
        return new Photographer<>(rootStar, horizon).take(settings, seats, watermark, openSnapshots, reclaimer);
    }
}
