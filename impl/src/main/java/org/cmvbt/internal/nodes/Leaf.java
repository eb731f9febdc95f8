package org.cmvbt.internal.nodes;

import java.util.Arrays;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * A node whose entries are records: a key, a value and a version. An entry without a value is a tombstone.
 *
 * <p>A key's <em>place</em> is what {@link #locate} says of it. {@link LeafLayout} knows how.
 */
public final class Leaf<K, V> extends LeafOrderLayout<K, V> {

    /** Stands in for a value that no one can see any more. It is not null, which would make its entry a tombstone. */
    private static final Object FORGOTTEN = new Object();

    /** Whether it has room for fewer entries than the tree's capacity. */
    public final boolean isSmall;

    public Leaf(long id, int capacity, StepHook hook) {
        this(id, capacity, false, hook);
    }

    public Leaf(long id, int room, boolean isSmall, StepHook hook) {
        super(id, new long[room], hook);
        this.isSmall = isSmall;
    }

    /** Returns the value of the key in the given place, or null if the key is absent or deleted. */
    public @Nullable V valueAt(int place) {
        return isSame(place) ? value(slotIn(place)) : null;
    }

    /** Returns the key in a place that has a value, as it was inserted. */
    public K keyAt(int place) {
        return key(slotIn(place));
    }

    /** Append_and_Commit, for a writer that latched this leaf at {@code status}. A null value deletes the key. */
    public boolean appendAndCommit(long status, int place, K key, @Nullable V value, long version) {
        int count = Status.count(status);
        boolean wasLive = valueAt(place) != null;
        int live = Status.live(status) - (wasLive ? 1 : 0) + (value != null ? 1 : 0);
        // As in TreeMap, a key that is present keeps its spelling, even if the comparator ignores that.
        append(count, place, wasLive ? keyAt(place) : key, value, version);
        // A tree's first leaf is a small one, and so fills up before its counters say so.
        return commit(Status.of(count + 1, live) | (isSmall && count + 1 == versions.length ? Status.SEALED : 0));
    }

    private void append(int slot, int place, K key, @Nullable V value, long version) {
        setCells(slot, key, value);
        versions[slot] = version;
        link(slot, place);
        hook.after(Step.APPEND, id, version);
    }

    @Override
    boolean isBelow(int slot, KeyRange<K> range) {
        return range.isBelow(key(slot));
    }

    @Override
    boolean isAbove(int slot, KeyRange<K> range) {
        return range.isAbove(key(slot));
    }

    /** Tells whether anyone may still read a version from {@code from} up to {@code until}. */
    @FunctionalInterface
    public interface Versions {
        boolean anyIn(long from, long until);
    }

    /**
     * Lets go of the values of this dead leaf that are in none of the given versions. A reader loads only the value that a
     * key has in its own version, so it does not notice. The keys must stay, as searches compare with them.
     */
    public void forgetValuesOutside(Versions kept, long death) {
        int count = Status.count(settledStatus());
        long[] until = new long[count];
        Arrays.fill(until, death);
        for (int slot = count - 1; slot >= 0; slot--) {
            int first = firstSlotOfKey(slot);
            if (value(slot) != null && !kept.anyIn(version(slot), until[first])) {
                cells[payloadCell(slot)] = FORGOTTEN;
            }
            until[first] = version(slot);
        }
    }
}
