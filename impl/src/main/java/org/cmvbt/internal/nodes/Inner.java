package org.cmvbt.internal.nodes;

import java.util.Arrays;
import java.util.Comparator;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * A node whose entries point to children. An entry has the child's fences {@code [low, high)}, where null is infinity,
 * and the version at which the child was born. It dies when a later entry covers its key range.
 *
 * <p>A reorganization appends a group of one or two entries, the <em>heirs</em> of the one or two neighbours that it
 * replaces. {@link InnerLayout} knows how to find them.
 */
public final class Inner<K, V> extends InnerLayout<K, V> {

    /** After so many replacements in one place, it is likely that the last of them is recent. */
    private static final int LONG_LINE = 4;

    private static final int NEWEST_TRIED = 8;

    private Object[] highs;

    public Inner(long id, int capacity, StepHook hook) {
        super(id, capacity, hook);
        highs = new Object[capacity];
    }

    public @Nullable K low(int slot) {
        return key(slot);
    }

    @SuppressWarnings("unchecked") // Only fences are stored there.
    public @Nullable K high(int slot) {
        return (K) highs[slot];
    }

    public Node<K, V> child(int slot) {
        return payload(slot);
    }

    /**
     * Returns the live entry, among the first {@code count}, whose fences enclose the key. It finds the entry that did
     * so at birth, and follows its replacements through the tail. A null key asks for the leftmost entry.
     */
    public int findChild(@Nullable K key, int count, Comparator<? super K> comparator) {
        if (key != null && endsInRun(count)) {
            int newest = findAmongNewest(key, count, comparator);
            if (newest >= 0) {
                return newest;
            }
        }
        int found = key == null ? 0 : searchBase(1, key, comparator);
        int entry = found >= 0 ? found : -found - 2;
        for (int heir = heirOf(entry, count), hops = 1; heir != NO_HEIR; heir = heirOf(entry, count)) {
            int newest = hops++ == LONG_LINE && key != null ? findAmongNewest(key, count, comparator) : -1;
            if (newest >= 0) {
                return newest;
            }
            boolean second = key != null && hasSecond(heir, count) && comparator.compare(key, key(heir + 1)) >= 0;
            entry = second ? heir + 1 : heir;
        }
        return entry;
    }

    /** Returns the live entry among the last few whose fences enclose the key, or else -1. */
    private int findAmongNewest(K key, int count, Comparator<? super K> comparator) {
        for (int slot = count - 1; slot >= Math.max(base, count - NEWEST_TRIED); slot--) {
            K low = low(slot);
            K high = high(slot);
            if ((low == null || comparator.compare(key, low) >= 0)
                    && (high == null || comparator.compare(key, high) < 0)) {
                return slot;
            }
        }
        return -1;
    }

    /** Returns the live entry in which a scan of a range begins. */
    public int firstChild(int count, KeyRange<K> range, boolean descending) {
        K start = descending ? range.to() : range.from();
        return start == null || (descending && !range.toInclusive())
                ? firstSlot(count, range, descending)
                : findChild(start, count, range.comparator());
    }

    /**
     * Returns a live neighbour of a live entry: the right one, unless the entry is the last. Neighbours share the very
     * same fence object, and the newest entry to touch a fence from one side is the live one.
     */
    public int sibling(int entry, int count) {
        boolean last = high(entry) == high(base - 1);
        int slot = count - 1;
        while (last ? high(slot) != low(entry) : low(slot) != high(entry)) {
            slot--;
        }
        return slot;
    }

    /** Whether the first of two neighbouring entries is the left one. */
    public boolean isLeftOf(int entry, int neighbour) {
        return high(entry) != null && high(entry) == low(neighbour);
    }

    /**
     * Append_and_Commit, for a writer that latched this node at {@code status}: the successors take the place of the
     * entries {@code left} and {@code right}, which after a split are one and the same.
     */
    public boolean appendAndCommit(long status, int left, int right, Successors<K, V> successors) {
        int count = Status.count(status);
        int live = Status.live(status) - (left == right ? 1 : 2) + successors.size();
        putAll(count, low(left), high(right), successors);
        noteHeirs(count, successors.size(), left, right);
        hook.after(Step.APPEND, id, successors.version());
        return commit(Status.of(count + successors.size(), live));
    }

    @Override
    public void postponeBirth(long lost, long version) {
        super.postponeBirth(lost, version);
        for (int slot = 0; slot < base; slot++) {
            if (versions[slot] == lost) {
                versions[slot] = version;
                child(slot).postponeBirth(lost, version);
            }
        }
    }

    /** Makes this empty node a root above the two halves of the old one. */
    void adopt(Successors<K, V> halves) {
        putAll(0, null, null, halves);
        base = halves.size();
        finishBase();
    }

    private void putAll(int slot, @Nullable K low, @Nullable K high, Successors<K, V> successors) {
        Node<K, V> second = successors.second();
        if (second == null) {
            put(slot, low, high, successors.first(), successors.version());
        } else {
            K separator = second.key(0);
            put(slot, low, separator, successors.first(), successors.version());
            put(slot + 1, separator, high, second, successors.version());
        }
    }

    private void put(int slot, @Nullable K low, @Nullable K high, Node<K, V> child, long version) {
        setCells(slot, low, child);
        highs[slot] = high;
        versions[slot] = version;
    }

    /** Whether an entry's child may have keys of the range. */
    public boolean overlaps(int slot, KeyRange<K> range) {
        return !isBelow(slot, range) && !isAbove(slot, range);
    }

    @Override
    boolean isBelow(int slot, KeyRange<K> range) {
        K high = high(slot);
        return high != null && range.startsAtOrAbove(high);
    }

    @Override
    boolean isAbove(int slot, KeyRange<K> range) {
        K low = low(slot);
        return low != null && range.isAbove(low);
    }

    @Override
    void inherit(Node<K, V> source, short[] slots, int from, int to) {
        for (int i = from; i < to; i++) {
            highs[base + i - from] = ((Inner<K, V>) source).highs[slots[i]];
            versions[base + i - from] = source.versions[slots[i]];
        }
        super.inherit(source, slots, from, to);
    }

    @Override
    public void clear() {
        super.clear();
        Arrays.fill(highs, null);
    }

    @Override
    public void free() {
        super.free();
        highs = NO_CELLS;
    }
}
