package org.cmvbt.internal.nodes;

import java.util.Arrays;
import java.util.Comparator;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * A node whose entries point to children. An entry has the child's fences {@code [low, high)}, where null is infinity,
 * and the version at which the child was born. It dies when a later entry covers its key range.
 *
 * <p>A reorganization appends a group of one or two entries that replaces one or two neighbours. The group's first
 * entry records their slots, so that finding what covers what takes no key comparison. In the paper's running example:
 *
 * <pre>
 *   slot      0     1     2   |  3     4     5     6     7     8
 *   low      -inf   f0    f1  | -inf   f1    f3    f0    f0    f2
 *   high      f0    f1   +inf |  f0    f3   +inf   f3    f2   +inf
 *   version   1     1     1   |  5     8     8     12    16    16
 *   replaces                  |  0     2     "    1,4   6,5    "
 * </pre>
 */
public final class Inner<K, V> extends Node<K, V> {
    private static final int[] NO_SLOTS = {};
    private static final short[] NO_SHORTCUTS = {};

    /** In {@link #replaces}: this entry is the second of its group. */
    private static final int SECOND = -1;

    /** In the table of {@link #listLive}: no later entry covers this one. */
    private static final short UNCOVERED = -1;

    /** In the table of {@link #listLive}: what covers this entry also covers its left neighbour. */
    private static final short MERGED_LEFT = -2;

    /** In {@link #shortcuts}: nothing has replaced this entry. No heir is in slot 0, which belongs to the base. */
    private static final int NO_HEIR = 0;

    /** In {@link #shortcuts}: above every count, so that the tail is searched. A failed append leaves this behind. */
    private static final short UNKNOWN = Short.MAX_VALUE;

    private Object[] highs;

    /** The left slot in the low half and the right slot in the high half. After a split they are the same. */
    private int[] replaces;

    /**
     * For each entry, the first slot of the group where its key range went, past any heirs that only took it over whole.
     * It spares a search the tail. A benign race: a shortcut only ever moves to the slot being appended, so one below a
     * reader's count is as the commit of that count left it, and the reader ignores any other.
     */
    private short[] shortcuts;

    public Inner(long id, int capacity, StepHook hook) {
        super(id, new long[capacity], new long[capacity], hook);
        highs = new Object[capacity];
        replaces = new int[capacity];
        shortcuts = new short[capacity];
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
        int found = key == null ? 0 : searchBase(1, key, comparator);
        int entry = found >= 0 ? found : -found - 2;
        for (int heir = heirOf(entry, count); heir != NO_HEIR; heir = heirOf(entry, count)) {
            boolean second = key != null && hasSecond(heir, count) && comparator.compare(key, key(heir + 1)) >= 0;
            entry = second ? heir + 1 : heir;
        }
        return entry;
    }

    /** Returns the first slot of a later group, among the first {@code count} entries, that covers an entry's range. */
    private int heirOf(int entry, int count) {
        int shortcut = shortcuts[entry];
        if (shortcut < count) {
            return shortcut;
        }
        for (int slot = Math.max(base, entry + 1); slot < count; slot++) {
            if (replaces(slot, entry)) {
                return slot;
            }
        }
        return NO_HEIR;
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
    public void appendAndCommit(long status, int left, int right, Successors<K, V> successors) {
        int count = Status.count(status);
        int live = Status.live(status) - (left == right ? 1 : 2) + successors.size();
        putAll(count, low(left), high(right), successors);
        replaces[count] = left | right << Short.SIZE;
        redirect(left, count);
        if (right != left) {
            redirect(right, count);
        }
        if (successors.size() == 2) {
            replaces[count + 1] = SECOND;
        }
        hook.after(Step.APPEND, id, successors.version());
        commit(Status.of(count + successors.size(), live));
    }

    /** Points the shortcut of a replaced entry at its heir, and also the shortcuts that led to that entry alone. */
    private void redirect(int replaced, int heir) {
        shortcuts[replaced] = (short) heir;
        if (!hasSecond(replaced, heir)) {
            for (int slot = 0; slot < replaced; slot++) {
                if (shortcuts[slot] == replaced) {
                    shortcuts[slot] = (short) heir;
                }
            }
        }
    }

    /** Makes this empty node a root above the two halves of the old one. */
    void adopt(Successors<K, V> halves) {
        putAll(0, null, null, halves);
        base = halves.size();
        sealBase();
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

    /**
     * The sweep-line of section 5.2. It moves from the newest entry to the oldest and notes what each one covers. The
     * entries that are left uncovered are then read off from left to right.
     */
    @Override
    int listLive(int count, KeyOrder order) {
        short[] coveredBy = order.table;
        Arrays.fill(coveredBy, 0, count, UNCOVERED);
        for (int slot = count - 1; slot >= base; slot--) {
            if (replaces[slot] != SECOND) {
                coveredBy[rightReplaced(slot)] = MERGED_LEFT;
                coveredBy[leftReplaced(slot)] = (short) slot;
            }
        }
        int size = 0;
        for (int slot = 0; slot < base; slot++) {
            size = listHeirs(slot, count, order, size);
        }
        return size;
    }

    /** Adds the entry to the list if it is uncovered, or else what has become of it, and returns the new size. */
    private int listHeirs(int entry, int count, KeyOrder order, int size) {
        int heir = order.table[entry];
        if (heir == UNCOVERED) {
            order.slots[size] = (short) entry;
            return size + 1;
        }
        if (heir == MERGED_LEFT) {
            return size;
        }
        int withFirst = listHeirs(heir, count, order, size);
        return hasSecond(heir, count) ? listHeirs(heir + 1, count, order, withFirst) : withFirst;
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

    /** The version at which one of the first {@code count} entries replaced this one, or else the largest long. */
    public long replacedAt(int entry, int count) {
        for (int slot = base; slot < count; slot++) {
            if (replaces(slot, entry)) {
                return versions[slot];
            }
        }
        return Long.MAX_VALUE;
    }

    /** Whether {@code slot} begins the group that took the place of {@code entry}. */
    private boolean replaces(int slot, int entry) {
        return leftReplaced(slot) == entry || rightReplaced(slot) == entry;
    }

    private int leftReplaced(int slot) {
        return (short) replaces[slot];
    }

    private int rightReplaced(int slot) {
        return replaces[slot] >> Short.SIZE;
    }

    private boolean hasSecond(int slot, int count) {
        return slot + 1 < count && replaces[slot + 1] == SECOND;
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
    public void discardUncommitted() {
        super.discardUncommitted();
        int count = Status.count(settledStatus());
        for (int slot = 0; slot < count; slot++) {
            if (shortcuts[slot] == count) {
                shortcuts[slot] = UNKNOWN;
            }
        }
    }

    @Override
    public void clear() {
        super.clear();
        Arrays.fill(highs, null);
        Arrays.fill(shortcuts, (short) NO_HEIR);
    }

    @Override
    public void free() {
        super.free();
        highs = NO_CELLS;
        replaces = NO_SLOTS;
        shortcuts = NO_SHORTCUTS;
    }
}
