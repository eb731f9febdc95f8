package org.cmvbt.internal.nodes;

import java.util.Arrays;
import org.cmvbt.internal.steps.StepHook;

/**
 * How an {@link Inner} node knows which entry has replaced which. A reader of the protocol can skip this.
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
public abstract sealed class InnerLayout<K, V> extends Node<K, V> permits Inner {
    private static final int[] NO_SLOTS = {};

    private static final short[] NO_SHORTCUTS = {};

    /** In {@link #replaces}: this entry is the second of its group. */
    private static final int SECOND = -1;

    /** In the table of {@link #listLive}: no later entry covers this one. */
    private static final short UNCOVERED = -1;

    /** In the table of {@link #listLive}: what covers this entry also covers its left neighbour. */
    private static final short MERGED_LEFT = -2;

    /** In {@link #shortcuts}: nothing has replaced this entry. No heir is in slot 0, which belongs to the base. */
    static final int NO_HEIR = 0;

    /** In {@link #shortcuts}: above every count, so that the tail is searched. A failed append leaves this behind. */
    private static final short UNKNOWN = Short.MAX_VALUE;

    /** The left slot in the low half and the right slot in the high half. After a split they are the same. */
    private int[] replaces;

    /**
     * For each entry, the first slot of the group where its key range went, past any heirs that only took it over whole.
     * It spares a search the tail. A benign race: a shortcut only ever moves to the slot being appended, so one below a
     * reader's count is as the commit of that count left it, and the reader ignores any other.
     */
    private short[] shortcuts;

    InnerLayout(long id, int capacity, StepHook hook) {
        super(id, new long[capacity], new long[capacity], hook);
        replaces = new int[capacity];
        shortcuts = new short[capacity];
    }

    /** Notes that a group of so many entries, from the given slot on, replaces the entries left and right. */
    final void noteHeirs(int slot, int heirs, int left, int right) {
        replaces[slot] = left | right << Short.SIZE;
        redirect(left, slot);
        if (right != left) {
            redirect(right, slot);
        }
        if (heirs == 2) {
            replaces[slot + 1] = SECOND;
        }
    }

    /** Returns the first slot of a later group, among the first {@code count} entries, that covers an entry's range. */
    final int heirOf(int entry, int count) {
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

    /** Whether the newest group has replaced one of the entries just before it, as when writes stay in one place. */
    final boolean endsInRun(int count) {
        if (count - 2 <= base) {
            return false;
        }
        int group = replaces[count - 1] == SECOND ? count - 2 : count - 1;
        return rightReplaced(group) >= group - 2;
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

    final boolean hasSecond(int slot, int count) {
        return slot + 1 < count && replaces[slot + 1] == SECOND;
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
        Arrays.fill(shortcuts, (short) NO_HEIR);
    }

    @Override
    public void free() {
        super.free();
        replaces = NO_SLOTS;
        shortcuts = NO_SHORTCUTS;
    }
}
