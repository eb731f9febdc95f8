package org.cmvbt.internal.nodes;

import java.util.Comparator;
import org.cmvbt.internal.steps.StepHook;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Leaf} finds a key in its tail. A reader of the protocol can skip this.
 *
 * <p>The tail is not sorted, but the writer of each tail entry knew where its key belongs, and left that behind as a
 * link. A link names an earlier key by the slot where that key first occurs, and says either "the same key" or "right
 * after that key, as things stand".
 *
 * <pre>
 *   slot    0    1    2  |    3         4         5         6
 *   key     10   20   30 |    25        20        22        25
 *   value   a    b    c  |    d         e         f         (tombstone)
 *   link                 | after(1)  same(1)   after(1)  same(3)
 * </pre>
 *
 * So a lookup compares its key with the few tail entries that went into its own gap, and a scan gets the key order
 * (slots 0, 4, 5, 2) without comparing any keys. Keys that come in order all go into one gap, so there the lookup
 * begins with the newest entries instead.
 */
public abstract sealed class LeafLayout<K, V> extends Node<K, V> permits LeafOrderLayout {
    private static final short[] NO_LINKS = {};

    /** Stands for the slot of a key below all keys. */
    static final int START = -1;

    static final short END = -1;

    /** No place. */
    private static final int NOWHERE = Integer.MIN_VALUE;

    /** After so many keys in one gap, it is likely that they have come more or less in order. */
    private static final int CROWDED = 3;

    private static final int NEWEST_TRIED = 16;

    /** The first half has each entry's link, and the second the slot that its place had. */
    short[] links;

    /**
     * A bit for each slot, modulo 128, whose entry a later one has superseded. It spares most lookups the tail. A benign
     * race: a reader sees the bits of all entries that it counts, and any further bit only costs it a search.
     */
    private long supersededLow;

    private long supersededHigh;

    /** Only the tail has versions and only the base has unboxed keys, so one array holds both. */
    LeafLayout(long id, long[] longs, StepHook hook) {
        super(id, longs, longs, hook);
        links = new short[2 * longs.length];
    }

    public @Nullable V value(int slot) {
        return payload(slot);
    }

    /**
     * Finds the key's place among the first {@code count} entries, to be passed to {@link Leaf#valueAt} and {@link
     * Leaf#appendAndCommit}.
     */
    public int locate(K key, int count, Comparator<? super K> comparator) {
        int place = endsInRun(count) ? locateFromNewest(key, count, comparator) : NOWHERE;
        return place != NOWHERE ? place : locateFromBase(key, count, comparator);
    }

    private int locateFromBase(K key, int count, Comparator<? super K> comparator) {
        int found = searchBase(0, key, comparator);
        if (found >= 0) {
            return placeOf(found, count);
        }
        int gap = after(-found - 2);
        int next = -found - 1 < base ? -found - 1 : END;
        for (int slot = base, compared = 0; slot < count; slot++) {
            if (links[slot] == gap) {
                int side = comparator.compare(key, key(slot));
                if (side == 0) {
                    return placeOf(slot, count);
                }
                gap = side > 0 ? after(slot) : gap;
                next = side > 0 ? next : slot;
                int place = ++compared == CROWDED ? locateFromNewest(key, count, comparator) : NOWHERE;
                if (place != NOWHERE) {
                    return place;
                }
            }
        }
        return place(gap, next);
    }

    /** Whether the last two entries are of new keys that are neighbours, as when keys come in order. */
    private boolean endsInRun(int count) {
        return count - 2 >= base
                && (links[count - 1] == after(count - 2)
                        || (links[count - 1] == links[count - 2] && !isSame(links[count - 1])));
    }

    /** A key lies next to the newest one that went into a gap around it. This looks for that among the last few entries. */
    private int locateFromNewest(K key, int count, Comparator<? super K> comparator) {
        for (int slot = count - 1; slot >= Math.max(base, count - NEWEST_TRIED); slot--) {
            if (!isSame(links[slot])) {
                int side = comparator.compare(key, key(slot));
                int before = slotOf(links[slot]);
                int next = slotIn(placeOfEntry(slot));
                if (side == 0) {
                    return placeOf(slot, count);
                } else if (side > 0 && (next == END || comparator.compare(key, key(next)) < 0)) {
                    return place(after(slot), next);
                } else if (side < 0 && (before == START || comparator.compare(key, key(before)) > 0)) {
                    return place(after(before), slot);
                }
            }
        }
        return NOWHERE;
    }

    /** The place of the key that first occurs in a slot. */
    private int placeOf(int first, int count) {
        return place(same(first), newestSlot(first, count));
    }

    /** A place is the link that a new entry would get, with the key's newest slot if it has one, or else the next key's first. */
    private static int place(int link, int slot) {
        return link | slot << Short.SIZE;
    }

    /** The place that an entry of the tail was written in. */
    final int placeOfEntry(int slot) {
        return place(links[slot], links[versions.length + slot]);
    }

    static int slotIn(int place) {
        return place >> Short.SIZE;
    }

    /** The slot of the newest entry for the key that first occurs in a slot. */
    final int newestSlot(int first, int count) {
        if (mayBeSuperseded(first)) {
            for (int slot = count - 1; slot >= base; slot--) {
                if (links[slot] == same(first)) {
                    return slot;
                }
            }
        }
        return first;
    }

    final void link(int slot, int place) {
        links[slot] = (short) place;
        links[versions.length + slot] = (short) slotIn(place);
        if (isSame(place)) {
            noteSuperseded(slotOf((short) place));
        }
    }

    private void noteSuperseded(int slot) {
        // A shift looks at the low six bits of its distance only.
        if ((slot & Long.SIZE) == 0) {
            supersededLow |= 1L << slot;
        } else {
            supersededHigh |= 1L << slot;
        }
    }

    private boolean mayBeSuperseded(int slot) {
        return (((slot & Long.SIZE) == 0 ? supersededLow : supersededHigh) >>> slot & 1) != 0;
    }

    final int firstSlotOfKey(int slot) {
        return slot >= base && isSame(links[slot]) ? slotOf(links[slot]) : slot;
    }

    @Override
    public void clear() {
        super.clear();
        supersededLow = 0;
        supersededHigh = 0;
    }

    @Override
    public void free() {
        super.free();
        links = NO_LINKS;
    }

    static int after(int slot) {
        return 2 * slot + 2;
    }

    static int same(int slot) {
        return 2 * slot + 3;
    }

    /** Whether a place is that of a key which has an entry. */
    static boolean isSame(int link) {
        return (link & 1) != 0;
    }

    private static int slotOf(int link) {
        return (link >> 1) - 1;
    }
}
