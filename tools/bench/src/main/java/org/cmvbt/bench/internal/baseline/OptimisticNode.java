package org.cmvbt.bench.internal.baseline;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A node of the B+-tree with optimistic latch coupling. Writers change it in place under its latch. Readers take a
 * stamp, read, and trust what they read only if the stamp is still valid.
 *
 * <p>A leaf pairs each key with the head of its version list. An inner node pairs each child with its lowest key, of
 * which the first is never looked at.
 */
final class OptimisticNode {
    private static final int SPINS = 64;
    private static final int YIELDS = 16;
    private static final long SLEEP_NANOS = 50_000;
    private static final VarHandle STAMP = stampHandle();

    final boolean isLeaf;
    final Object[] keys;
    final Object[] items;
    int size;

    @Nullable
    OptimisticNode next;

    /** Odd while the node is latched. */
    private volatile long stamp;

    OptimisticNode(boolean isLeaf, int capacity) {
        this.isLeaf = isLeaf;
        keys = new Object[capacity];
        items = new Object[capacity];
    }

    /** Waits until the node is not latched. */
    @SuppressWarnings("ThreadPriorityCheck") // The holder may be waiting for this core.
    long awaitStamp() {
        long seen = stamp;
        for (int tries = 0; (seen & 1) != 0; tries++, seen = stamp) {
            if (tries < SPINS) {
                Thread.onSpinWait();
            } else if (tries < SPINS + YIELDS) {
                Thread.yield();
            } else {
                LockSupport.parkNanos(SLEEP_NANOS);
            }
        }
        return seen;
    }

    boolean isValid(long seen) {
        VarHandle.acquireFence(); // Keeps the plain reads that are being validated before the read of the stamp.
        return stamp == seen;
    }

    boolean tryLatch(long seen) {
        return STAMP.compareAndSet(this, seen, seen + 1);
    }

    void unlatch() {
        STAMP.setRelease(this, stamp + 1);
    }

    boolean isFull() {
        return size == keys.length;
    }

    /** As {@link Arrays#binarySearch}, but safe to call while a writer moves keys, when the result means nothing. */
    @SuppressWarnings("unchecked") // All keys are K.
    <K extends Comparable<K>> int search(K key) {
        int low = isLeaf ? 0 : 1;
        int high = size - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            K other = (K) keys[middle];
            int side = other == null ? -1 : key.compareTo(other);
            if (side == 0) {
                return middle;
            } else if (side > 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -low - 1;
    }

    <K extends Comparable<K>> int childSlot(K key) {
        int found = search(key);
        return found >= 0 ? found : -found - 2;
    }

    void insert(int slot, Object key, Object item) {
        System.arraycopy(keys, slot, keys, slot + 1, size - slot);
        System.arraycopy(items, slot, items, slot + 1, size - slot);
        keys[slot] = key;
        items[slot] = item;
        size++;
    }

    /** Moves the upper half into a new right neighbour. */
    OptimisticNode split() {
        OptimisticNode right = new OptimisticNode(isLeaf, keys.length);
        int half = size / 2;
        right.size = size - half;
        System.arraycopy(keys, half, right.keys, 0, right.size);
        System.arraycopy(items, half, right.items, 0, right.size);
        right.next = next;
        next = right;
        truncate(half);
        return right;
    }

    /** The paper's garbage collection: removes from a leaf the keys and versions that no snapshot can see. */
    void purge(long horizon) {
        int kept = 0;
        for (int slot = 0; slot < size; slot++) {
            ChainedVersion head = (ChainedVersion) items[slot];
            if (head.value != null || head.number > horizon) {
                ChainedVersion oldestNeeded = head.asOf(horizon);
                if (oldestNeeded != null) {
                    oldestNeeded.forgetOlder();
                }
                keys[kept] = keys[slot];
                items[kept++] = head;
            }
        }
        truncate(kept);
    }

    private void truncate(int newSize) {
        Arrays.fill(keys, newSize, size, null);
        Arrays.fill(items, newSize, size, null);
        size = newSize;
    }

    private static VarHandle stampHandle() {
        try {
            return MethodHandles.lookup().findVarHandle(OptimisticNode.class, "stamp", long.class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("no stamp field", e);
        }
    }
}
