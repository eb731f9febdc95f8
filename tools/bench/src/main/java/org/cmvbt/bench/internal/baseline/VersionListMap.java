package org.cmvbt.bench.internal.baseline;

import static java.util.Objects.requireNonNull;

import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.WriteResult;
import org.jspecify.annotations.Nullable;

/**
 * A B+-tree with optimistic latch coupling whose leaves hold a list of versions for each key.
 *
 * <p>A write takes its version while it holds the leaf's latch, and a reader waits for a latched leaf. So the clock's
 * value is always a complete snapshot, and writers announce nothing: unlike in the cMVBT, it is the readers that pay.
 *
 * <p>With reclamation, a full leaf first drops its deleted keys, and splits only if that is not enough. A write also
 * cuts its own key's list where that is free. Nodes never merge, which workloads of constant size would not call for.
 */
public final class VersionListMap<K extends Comparable<K>, V> extends Baseline<K, V> {
    private static final int PAPER_CAPACITY = 170;

    /** A leaf, and a stamp at which it was the right one for some key. */
    private record Visit(OptimisticNode leaf, long stamp) {}

    private final ListKind kind;
    private final int capacity;
    private final VersionClock clock;

    /** Stands above the root, which is its only child, so that the root has a parent to latch like any other node. */
    private final OptimisticNode anchor = new OptimisticNode(false, 1);

    public VersionListMap(ListKind kind, Retention retention) {
        this(kind, retention, PAPER_CAPACITY);
    }

    VersionListMap(ListKind kind, Retention retention, int capacity) {
        if (kind == ListKind.WOVEN && retention != Retention.ALL_VERSIONS) {
            throw new IllegalArgumentException("as in the paper, woven lists are never removed");
        }
        this.kind = kind;
        this.capacity = capacity;
        clock = new VersionClock(retention);
        anchor.items[0] = new OptimisticNode(true, capacity);
        anchor.size = 1;
    }

    @Override
    public @Nullable V get(K key) {
        return valueOf(headOf(requireNonNull(key)));
    }

    private @Nullable ChainedVersion headOf(K key) {
        while (true) {
            Visit visit = descend(key, false);
            int slot = visit.leaf.search(key);
            Object head = slot < 0 ? null : visit.leaf.items[slot];
            if (visit.leaf.isValid(visit.stamp)) {
                return (ChainedVersion) head;
            }
        }
    }

    @SuppressWarnings("unchecked") // Only values of type V are written.
    private @Nullable V valueOf(@Nullable ChainedVersion version) {
        return version == null ? null : (V) version.value;
    }

    @Override
    WriteResult<V> write(K key, @Nullable V value, Precondition precondition) {
        boolean makeRoom = false;
        while (true) {
            Visit visit = descend(key, makeRoom);
            OptimisticNode leaf = visit.leaf;
            int slot = leaf.search(key);
            ChainedVersion head = slot < 0 ? null : (ChainedVersion) leaf.items[slot];
            boolean full = leaf.isFull();
            if (!leaf.isValid(visit.stamp)) {
                continue;
            }
            V previous = valueOf(head);
            if (!precondition.holdsFor(previous)) {
                return new WriteResult<>(false, 0, previous);
            }
            makeRoom = head == null && full;
            if (!makeRoom && leaf.tryLatch(visit.stamp)) {
                long version = clock.issue();
                install(leaf, slot, key, version, value);
                leaf.unlatch();
                clock.afterWrite(version);
                return new WriteResult<>(true, version, previous);
            }
        }
    }

    private void install(OptimisticNode leaf, int slot, K key, long version, @Nullable V value) {
        if (slot < 0) {
            leaf.insert(-slot - 1, key, kind.prepend(key, version, value, null, null));
            return;
        }
        ChainedVersion head = (ChainedVersion) leaf.items[slot];
        if (head.number <= clock.horizon()) {
            head.forgetOlder();
        }
        ChainedVersion neighbour =
                kind == ListKind.WOVEN && slot + 1 < leaf.size ? (ChainedVersion) leaf.items[slot + 1] : null;
        leaf.items[slot] = kind.prepend(leaf.keys[slot], version, value, head, neighbour);
    }

    /** Finds the key's leaf, or the first leaf for null. To make room, it reorganizes each full node on the way. */
    private Visit descend(@Nullable K key, boolean makeRoom) {
        OptimisticNode node = anchor;
        long stamp = node.awaitStamp();
        while (!node.isLeaf) {
            int slot = key == null ? 0 : node.childSlot(key);
            OptimisticNode child = (OptimisticNode) node.items[slot];
            // Validated twice: first that this is a child at all, then that it did not split before its stamp was read.
            if (node.isValid(stamp)) {
                long childStamp = child.awaitStamp();
                if (makeRoom && child.isFull()) {
                    tryToReorganize(node, stamp, slot, child, childStamp);
                } else if (node.isValid(stamp)) {
                    node = child;
                    stamp = childStamp;
                    continue;
                }
            }
            node = anchor;
            stamp = node.awaitStamp();
        }
        return new Visit(node, stamp);
    }

    private void tryToReorganize(
            OptimisticNode parent, long parentStamp, int slot, OptimisticNode child, long childStamp) {
        boolean purges = child.isLeaf && clock.reclaims();
        if (purges) {
            clock.survey();
        }
        if (!parent.tryLatch(parentStamp)) {
            return;
        }
        if (child.tryLatch(childStamp)) {
            if (purges) {
                child.purge(clock.horizon());
            }
            if (child.size > capacity * 3 / 4) {
                split(parent, slot, child);
            }
            child.unlatch();
        }
        parent.unlatch();
    }

    private void split(OptimisticNode parent, int slot, OptimisticNode child) {
        OptimisticNode right = child.split();
        if (parent == anchor) {
            OptimisticNode root = new OptimisticNode(false, capacity);
            root.insert(0, child.keys[0], child);
            root.insert(1, right.keys[0], right);
            anchor.items[0] = root;
        } else {
            parent.insert(slot + 1, right.keys[0], right);
        }
    }

    @Override
    public Snapshot<K, V> freshSnapshot() {
        return view(clock.openNewest());
    }

    @Override
    public Snapshot<K, V> snapshotAt(long version) {
        return view(clock.open(version));
    }

    private Snapshot<K, V> view(long number) {
        return new BaselineSnapshot<>(number) {
            @Override
            @Nullable
            V find(K key) {
                ChainedVersion head = headOf(key);
                return head == null ? null : valueOf(head.asOf(number));
            }

            @Override
            Batches batchesFrom(@Nullable K from) {
                return new VersionListScan(descend(from, false).leaf, from, number);
            }

            @Override
            void release() {
                clock.close(number);
            }
        };
    }
}
