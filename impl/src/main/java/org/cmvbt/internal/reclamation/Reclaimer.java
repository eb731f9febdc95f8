package org.cmvbt.internal.reclamation;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cmvbt.Retention;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.Latchable;
import org.cmvbt.internal.nodes.Leaf;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.NodeSource;
import org.cmvbt.internal.nodes.Root;
import org.cmvbt.internal.nodes.Settings;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.visibility.Watermark;
import org.cmvbt.internal.waiting.Backoff;
import org.jspecify.annotations.Nullable;

/**
 * Where nodes come from and where they go: the on-demand garbage collection of section 6.1.
 *
 * <p>The graveyard is a free list, from which each reorganization takes the one or two nodes that it needs. Ordinary
 * writes also <em>trim</em> it now and then. They clear the nodes that no one can reach, so that their keys and values do
 * not linger. And if the tree has shrunk or a long snapshot has closed, they free a few of the surplus at a time, which is
 * the paper's aggressive mode.
 *
 * <p>One writer at a time is the keeper, who may survey and take from the graveyard. No write waits for that role: one
 * that finds it taken allocates its node instead.
 */
public final class Reclaimer<K, V> implements NodeSource<K, V> {
    /** At most one write trims in so many versions, which keeps surveys rare. */
    public static final int VERSIONS_PER_TRIM = 32;

    /** The most that one write frees of each kind. It is more than can die in between, so the backlog shrinks. */
    public static final int MOST_PER_TRIM = 4 * VERSIONS_PER_TRIM;

    /** One dead node of each kind is kept in reserve for so many live nodes, as their number drifts up and down. */
    private static final int LIVE_PER_SPARE = 8;

    /** Even a tree of one leaf needs a few in reserve, since a node is not free as soon as it is dead. */
    private static final int SPARE_LEAVES = 3;

    /** How often {@link #freeAll} pauses for running calls to end, which comes to about a second. */
    private static final int PATIENCE = 1000;

    private static final VarHandle KEEPER;

    static {
        try {
            KEEPER = MethodHandles.lookup().findVarHandle(Reclaimer.class, "keeper", boolean.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    record Graveyards<K, V>(Graveyard<Leaf<K, V>> leaves, Graveyard<Inner<K, V>> inners, Graveyard<Root<K, V>> roots) {
        List<Graveyard<?>> all() {
            return List.of(leaves, inners, roots);
        }
    }

    /** They are made for the first reorganization, since they would be half of a tiny map. */
    private final AtomicReference<@Nullable Graveyards<K, V>> graveyards = new AtomicReference<>();

    private final AtomicLong liveNodes = new AtomicLong(1);
    private final AtomicLong allocated = new AtomicLong();
    private final AtomicLong reused = new AtomicLong();

    /** Whether the role is taken. */
    @SuppressWarnings("UnusedVariable") // It is read through KEEPER.
    private volatile boolean keeper;

    // Only hints. A stale value of either moves a trim to a later write.
    private volatile boolean needsTrim;
    private volatile long nextTrim;

    private final Settings<K> settings;
    private final Watermark watermark;
    private final Horizon horizon;
    private final OpenSnapshots<K, V> openSnapshots;
    private final StepHook hook;

    public Reclaimer(Settings<K> settings, Watermark watermark, Horizon horizon, OpenSnapshots<K, V> openSnapshots) {
        this.settings = settings;
        this.watermark = watermark;
        this.horizon = horizon;
        this.openSnapshots = openSnapshots;
        this.hook = settings.hook();
    }

    Graveyards<K, V> graveyards() {
        if (graveyards.get() == null) {
            graveyards.compareAndSet(null, new Graveyards<>(newGraveyard(), newGraveyard(), newGraveyard()));
        }
        return Objects.requireNonNull(graveyards.get());
    }

    private <T extends Latchable> Graveyard<T> newGraveyard() {
        return new Graveyard<>(horizon, openSnapshots, hook);
    }

    /** The root of version 0, an empty leaf. It is small, so that a map of a few keys is too. */
    public Leaf<K, V> firstLeaf() {
        int room = settings.tuning().firstLeaf();
        Leaf<K, V> leaf = room < settings.capacity().b() / 4 ? new Leaf<>(nextId(), room, true, hook) : allocateLeaf();
        leaf.reset(0, 0);
        return leaf;
    }

    /** Returns an empty node, from the graveyard if one there is free. */
    @Override
    public Node<K, V> newNode(int level, long birth) {
        Node<K, V> node =
                level == 0 ? reuse(graveyards().leaves()) : reuse(graveyards().inners());
        if (node == null) {
            node = level == 0 ? allocateLeaf() : allocateInner();
        }
        node.reset(level, birth);
        return node;
    }

    Leaf<K, V> allocateLeaf() {
        return new Leaf<>(nextId(), settings.capacity().b(), hook);
    }

    @Override
    public Inner<K, V> allocateInner() {
        return new Inner<>(nextId(), settings.capacity().b(), hook);
    }

    private long nextId() {
        long id = allocated.incrementAndGet();
        hook.after(Step.ALLOCATE, id, 0);
        return id;
    }

    private <T extends Latchable> @Nullable T reuse(Graveyard<T> graveyard) {
        return graveyard.size() == 0 ? null : tryAsKeeper(() -> take(graveyard));
    }

    private <T extends Latchable> @Nullable T take(Graveyard<T> graveyard) {
        T node = graveyard.take(MOST_PER_TRIM);
        if (node == null) {
            horizon.survey();
            node = graveyard.take(MOST_PER_TRIM);
        }
        if (node != null) {
            reused.incrementAndGet();
            hook.after(Step.REUSE, node.id, horizon.version());
        }
        return node;
    }

    /** Returns the task's result, or null if another thread is the keeper. */
    private <T> @Nullable T tryAsKeeper(Supplier<@Nullable T> task) {
        if (!KEEPER.compareAndSet(this, false, true)) {
            return null;
        }
        try {
            return task.get();
        } finally {
            // A store and not a call, so that not even a stack overflow can keep the role taken.
            keeper = false;
        }
    }

    /** Runs a task in the keeper's role, and hands it the survey. */
    public void asKeeper(Consumer<Runnable> task) {
        Supplier<@Nullable Boolean> run = () -> {
            task.accept(horizon::survey);
            return true;
        };
        if (tryAsKeeper(run) == null) {
            throw new IllegalStateException("another thread is the keeper");
        }
    }

    /** Hears by how many nodes a reorganization has made the newest tree grow, which sets the size of the reserve. */
    public void treeGrewBy(int nodes) {
        liveNodes.addAndGet(nodes);
    }

    public long liveNodes() {
        return liveNodes.get();
    }

    /** Takes charge of a node that the caller's commit has just killed. */
    public void bury(Node<K, V> node, long death) {
        if (node instanceof Leaf<K, V> leaf) {
            bury(graveyards().leaves(), leaf, death);
        } else {
            bury(graveyards().inners(), (Inner<K, V>) node, death);
        }
    }

    /** Takes charge of an entry of root* that is no longer the newest. */
    public void bury(Root<K, V> root, long death) {
        bury(graveyards().roots(), root, death);
    }

    private <T extends Latchable> void bury(Graveyard<T> graveyard, T dead, long death) {
        if (settings.retention() != Retention.ALL_VERSIONS) {
            graveyard.bury(dead, death);
            // Every write reads this field, so it is not written without need.
            if (!needsTrim) {
                needsTrim = true;
            }
        }
    }

    /** Called by every write before it begins. */
    public void trimIfDue() {
        if (needsTrim && watermark.peekClock() >= nextTrim) {
            tryAsKeeper(this::trim);
        }
    }

    private @Nullable Void trim() {
        nextTrim = watermark.peekClock() + VERSIONS_PER_TRIM;
        horizon.survey();
        long reserve = liveNodes.get() / LIVE_PER_SPARE;
        Graveyards<K, V> dead = graveyards();
        dead.leaves().trim(reserve + SPARE_LEAVES, MOST_PER_TRIM);
        dead.inners().trim(reserve, MOST_PER_TRIM);
        dead.roots().trim(0, MOST_PER_TRIM);
        needsTrim = !(dead.leaves().isTrim(reserve + SPARE_LEAVES)
                && dead.inners().isTrim(reserve)
                && dead.roots().isTrim(0));
        return null;
    }

    /**
     * Frees all that has died so far and that no one can reach, and drops the values that no one can see from the leaves
     * that must stay. It waits for the keeper's role, and for a while for the calls that are running.
     */
    public void freeAll() {
        long now = watermark.peekClock();
        for (int failures = 0; ; failures++) {
            long wanted = failures < PATIENCE ? now : 0;
            // The first look spares the writers a keeper who only waits. The survey's own is the one that counts.
            if (horizon.neededByCalls() >= wanted && tryAsKeeper(() -> freeIfCallsNeedNothingBefore(wanted)) != null) {
                return;
            }
            hook.after(Step.WAIT, 0, now);
            Backoff.pause(failures);
        }
    }

    private @Nullable Boolean freeIfCallsNeedNothingBefore(long version) {
        if (horizon.survey() < version) {
            return null;
        }
        graveyards().all().forEach(Graveyard::freeAll);
        long behind = horizon.version();
        Leaf.Versions kept = (from, until) -> until > behind || openSnapshots.oldestFrom(from) < until;
        graveyards().leaves().forEachUncleared(grave -> grave.dead().forgetValuesOutside(kept, grave.death()));
        return true;
    }

    /**
     * Counts of nodes.
     *
     * @param buried the dead ones that have been neither reused nor freed
     */
    public record Census(long live, long allocated, long reused, long buried) {}

    public Census census() {
        Graveyards<K, V> dead = graveyards.get();
        long buried = dead == null ? 0 : dead.leaves().size() + dead.inners().size();
        return new Census(liveNodes.get(), allocated.get(), reused.get(), buried);
    }

    public List<Grave<?>> graves() {
        List<Grave<?>> graves = new ArrayList<>();
        graveyards().all().forEach(graveyard -> graveyard.forEach(graves::add));
        return graves;
    }
}
