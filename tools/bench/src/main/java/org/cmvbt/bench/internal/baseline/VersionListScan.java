package org.cmvbt.bench.internal.baseline;

import org.jspecify.annotations.Nullable;

/**
 * A scan of a {@link VersionListMap}. It copies a leaf, validates the copy, and only then searches the lists, so that a
 * writer can make it repeat no more than the copying. A split moves keys only to the right, so it misses none.
 */
final class VersionListScan extends Batches {
    private final long snapshot;
    private final @Nullable Object from;
    private @Nullable OptimisticNode leaf;

    VersionListScan(OptimisticNode first, @Nullable Object from, long snapshot) {
        this.snapshot = snapshot;
        this.from = from;
        leaf = first;
        keys = new Object[first.keys.length];
        values = new Object[first.keys.length];
    }

    @Override
    boolean advance() {
        if (leaf == null) {
            return false;
        }
        int size = copy(leaf);
        end = size > 0 && values[0] instanceof ChainedVersion.Woven ? resolveWoven(size) : resolve(size);
        start = from == null ? 0 : ceiling(keys, 0, end, from);
        return true;
    }

    private int copy(OptimisticNode source) {
        while (true) {
            long stamp = source.awaitStamp();
            int size = source.size;
            System.arraycopy(source.keys, 0, keys, 0, size);
            System.arraycopy(source.items, 0, values, 0, size);
            leaf = source.next;
            if (source.isValid(stamp)) {
                return size;
            }
        }
    }

    /** Turns the heads into the snapshot's values, leaves out the keys that have none, and returns how many remain. */
    private int resolve(int size) {
        int rows = 0;
        for (int slot = 0; slot < size; slot++) {
            rows = keep(slot, ((ChainedVersion) values[slot]).asOf(snapshot), rows);
        }
        return rows;
    }

    @SuppressWarnings("ReferenceEquality") // A list's elements hold the very key object that is in the leaf.
    private int resolveWoven(int size) {
        int rows = 0;
        ChainedVersion.Woven link = null;
        for (int slot = 0; slot < size; slot++) {
            // A key that the link passes over was inserted after the link was made, which was after the snapshot.
            if (link == null || link.key == keys[slot]) {
                ChainedVersion head = (ChainedVersion) values[slot];
                ChainedVersion.Woven seen = (ChainedVersion.Woven) (link == null ? head : link).asOf(snapshot);
                // The head's link can only have been made since the copy, and may lead to a key that the copy lacks.
                link = seen == null || seen == head ? null : seen.across;
                rows = keep(slot, seen, rows);
            }
        }
        return rows;
    }

    private int keep(int slot, @Nullable ChainedVersion seen, int rows) {
        if (seen == null || seen.value == null) {
            return rows;
        }
        keys[rows] = keys[slot];
        values[rows] = seen.value;
        return rows + 1;
    }
}
