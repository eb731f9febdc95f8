package org.cmvbt.internal.reclamation;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.cmvbt.Retention;
import org.cmvbt.internal.nodes.Capacity;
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
import org.jspecify.annotations.Nullable;

/**
 * Where nodes come from and where they go: the on-demand garbage collection of section 6.1.
 *
 * <p>Normally the graveyard is just a free list, from which each reorganization takes the one or two nodes that it
 * needs. If the tree shrinks or a long snapshot closes, more nodes are dead than will be needed. Then the aggressive
 * mode sets in, and ordinary writes free a few at a time.
 *
 * <p>One writer at a time is the keeper, who may survey and take from the graveyard. No one waits for that role: a
 * writer that finds it taken allocates its node instead.
 */
public final class Reclaimer<K, V> implements NodeSource<K, V> {
    /** In the aggressive mode, a write frees nodes once in so many versions, which keeps surveys rare. */
    private static final int VERSIONS_PER_TRIM = 32;

    /** The most that one write frees of each kind. It is more than can die in between, so the backlog shrinks. */
    public static final int MOST_PER_TRIM = 4 * VERSIONS_PER_TRIM;

    /** One dead node of each kind is kept in reserve for so many live nodes, as their number drifts up and down. */
    private static final int LIVE_PER_SPARE = 8;

    /** Even a tree of one leaf needs a few in reserve, since a node is not free as soon as it is dead. */
    private static final int SPARE_LEAVES = 3;

    final Graveyard<Leaf<K, V>> leaves;
    final Graveyard<Inner<K, V>> inners;
    final Graveyard<Root<K, V>> roots;

    private final AtomicLong liveNodes = new AtomicLong(1);
    private final AtomicLong allocated = new AtomicLong();
    private final AtomicLong reused = new AtomicLong();

    private final AtomicBoolean keeper = new AtomicBoolean();

    // Only hints. A stale value of either moves a trim to a later write.
    private volatile boolean aggressive;
    private volatile long nextTrim;

    private final Capacity capacity;
    private final Retention retention;
    private final Watermark watermark;
    private final Horizon horizon;
    private final StepHook hook;

    public Reclaimer(Settings<K> settings, Retention retention, Watermark watermark, Horizon horizon) {
        this.capacity = settings.capacity();
        this.retention = retention;
        this.watermark = watermark;
        this.horizon = horizon;
        this.hook = settings.hook();
        this.leaves = new Graveyard<>(hook);
        this.inners = new Graveyard<>(hook);
        this.roots = new Graveyard<>(hook);
    }

    /** Returns an empty node, from the graveyard if one there is free. */
    @Override
    public Node<K, V> newNode(int level, long birth) {
        Node<K, V> node = level == 0 ? reuse(leaves) : reuse(inners);
        if (node == null) {
            node = level == 0 ? allocateLeaf() : allocateInner();
        }
        node.reset(level, birth);
        return node;
    }

    Leaf<K, V> allocateLeaf() {
        return new Leaf<>(nextId(), capacity.b(), hook);
    }

    @Override
    public Inner<K, V> allocateInner() {
        return new Inner<>(nextId(), capacity.b(), hook);
    }

    private long nextId() {
        long id = allocated.incrementAndGet();
        hook.after(Step.ALLOCATE, id, 0);
        return id;
    }

    private <T extends Latchable> @Nullable T reuse(Graveyard<T> graveyard) {
        if (graveyard.size() == 0 || !keeper.compareAndSet(false, true)) {
            return null;
        }
        try {
            T node = graveyard.takeDeadAt(horizon.version());
            if (node == null) {
                horizon.survey();
                node = graveyard.takeDeadAt(horizon.version());
            }
            if (node != null) {
                reused.incrementAndGet();
                hook.after(Step.REUSE, node.id, horizon.version());
            }
            return node;
        } finally {
            keeper.set(false);
        }
    }

    /** Hears by how many nodes a reorganization has made the newest tree grow, which sets the size of the reserve. */
    public void treeGrewBy(int nodes) {
        liveNodes.addAndGet(nodes);
    }

    /** Takes charge of a node that the caller's commit has just killed. */
    public void bury(Node<K, V> node, long death) {
        if (node instanceof Leaf<K, V> leaf) {
            bury(leaves, leaf, death);
        } else {
            bury(inners, (Inner<K, V>) node, death);
        }
    }

    /** Takes charge of an entry of root* that is no longer the newest. */
    public void bury(Root<K, V> root, long death) {
        bury(roots, root, death);
    }

    private <T extends Latchable> void bury(Graveyard<T> graveyard, T dead, long death) {
        if (retention == Retention.OPEN_SNAPSHOTS) {
            graveyard.bury(dead, death);
            chooseMode();
        }
    }

    /** Called by every write before it begins. In the aggressive mode, it sometimes frees a few dead nodes. */
    public void trimIfDue() {
        if (aggressive && watermark.peekClock() >= nextTrim && keeper.compareAndSet(false, true)) {
            try {
                nextTrim = watermark.peekClock() + VERSIONS_PER_TRIM;
                horizon.survey();
                trim(leaves, leafReserve());
                trim(inners, reserve());
                trim(roots, 0);
                chooseMode();
            } finally {
                keeper.set(false);
            }
        }
    }

    /** Runs a task in the keeper's role, and hands it the survey. */
    public void asKeeper(Consumer<Runnable> task) {
        if (!keeper.compareAndSet(false, true)) {
            throw new IllegalStateException("another thread is the keeper");
        }
        try {
            task.accept(horizon::survey);
        } finally {
            keeper.set(false);
        }
    }

    private void trim(Graveyard<?> graveyard, long reserve) {
        for (int freed = 0; freed < MOST_PER_TRIM && graveyard.size() > reserve; freed++) {
            Latchable dead = graveyard.takeDeadAt(horizon.version());
            if (dead == null) {
                return;
            }
            // Dead entries of its parent may point to it for a long time yet, so it is not enough to forget it.
            dead.free();
            hook.after(Step.FREE, dead.id, horizon.version());
        }
    }

    private void chooseMode() {
        boolean surplus = leaves.size() > leafReserve() || inners.size() > reserve() || roots.size() > 0;
        // Every write reads this field, so it is not written without need.
        if (aggressive != surplus) {
            aggressive = surplus;
        }
    }

    private long reserve() {
        return liveNodes.get() / LIVE_PER_SPARE;
    }

    private long leafReserve() {
        return reserve() + SPARE_LEAVES;
    }

    /**
     * Counts of nodes.
     *
     * @param buried the dead ones that have been neither reused nor freed
     */
    public record Census(long live, long allocated, long reused, long buried) {}

    public Census census() {
        return new Census(liveNodes.get(), allocated.get(), reused.get(), leaves.size() + inners.size());
    }

    public List<Grave<?>> graves() {
        List<Grave<?>> graves = new ArrayList<>(leaves.graves());
        graves.addAll(inners.graves());
        graves.addAll(roots.graves());
        return graves;
    }
}
