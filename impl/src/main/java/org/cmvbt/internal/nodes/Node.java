package org.cmvbt.internal.nodes;

import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.steps.StepHook;

/**
 * An append-only node (section 3.2). An entry's index is its slot.
 *
 * <pre>
 *   0              base                 count                B
 *   +--------------+--------------------+--------------------+
 *   | base         | tail               | uncommitted        |
 *   | in key order | in version order   | the latch holder's |
 *   +--------------+--------------------+--------------------+
 *    \_______ committed: immutable ____/
 * </pre>
 *
 * The base is what the node was born with. The count comes from the {@link Status}. Since the tail is in version order,
 * the node as of any version is a prefix of its entries, so every query here takes a count and no version.
 *
 * <p>The entries are in plain fields. Each part of an entry is written before the commit that makes it reachable, and then
 * not until the node is reused.
 */
public abstract sealed class Node<K, V> extends NodeLayout<K, V> permits LeafLayout, InnerLayout {

    private int level;
    private long birth;

    /**
     * Tells one life of this node from the next. A benign race: whoever has read a status sees the number of its life or of a
     * later one.
     */
    private int life;

    Node(long id, long[] versions, long[] unboxed, StepHook hook) {
        super(id, versions, unboxed, hook);
    }

    /** Begins the life of a node that is new or has been cleared. */
    public final void reset(int newLevel, long newBirth) {

        base = 0;
        level = newLevel;
        birth = newBirth;
        life++;
        initStatus(Status.of(0, 0));
    }

    /** Hands whatever was to be born at a version that a reader has overtaken, here and below, to a new version. */
    public void postponeBirth(long lost, long version) {
        if (birth == lost) {
            birth = version;
        }
    }

    /** The distance to the leaves. */
    public final int level() {
        return level;
    }

    /** The version of the reorganization that made this node. */
    public final long birth() {
        return birth;
    }

    public final int life() {
        return life;
    }

    /** Whether the node has the same status in the same life. The caller needs no pin. */
    public final boolean isStill(int sameLife, long status) {
        return settledStatus() == status && life == sameLife;
    }

    /** How many entries the node was born with. */
    public final int base() {
        return base;
    }

    /** The version of an entry. That of a record which the node was born with counts as the birth. */
    public final long version(int slot) {
        return slot < base && this instanceof Leaf ? birth : versions[slot];
    }

    /** Adds the entries in {@code slots[from]} up to {@code slots[to]} of a node of the same kind to the base. */
    void inherit(Node<K, V> source, short[] slots, int from, int to) {
        for (int i = from; i < to; i++) {
            setCells(base++, source.key(slots[i]), source.payload(slots[i]));
        }
        finishBase();
    }

    /** Whether all that an entry stands for comes before the range. */
    abstract boolean isBelow(int slot, KeyRange<K> range);

    abstract boolean isAbove(int slot, KeyRange<K> range);

    /** Returns how many of the live slots, which are in key order, come before a range's start or else before its end. */
    int boundary(short[] sorted, int count, KeyRange<K> range, boolean end) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (end ? isAbove(sorted[middle], range) : !isBelow(sorted[middle], range)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Returns the live slot at which a scan of a range begins, which may be outside the range, or else -1. */
    public final int firstSlot(int count, KeyRange<K> range, boolean descending) {
        short[] sorted = liveSlots(count);
        int position = descending
                ? (range.to() == null ? sorted.length : boundary(sorted, count, range, true)) - 1
                : range.from() == null ? 0 : boundary(sorted, count, range, false);
        return position >= 0 && position < sorted.length ? sorted[position] : -1;
    }

    /** Reads the status, and returns how many of the committed entries existed at the given version. */
    public final int countAt(long version) {
        return countAt(version, status());
    }

    public final int countAt(long version, long status) {
        int count = Status.count(status);
        while (count > base && versions[count - 1] > version) {
            count--;
        }
        return count;
    }
}
