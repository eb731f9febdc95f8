package org.cmvbt.internal.keys;

import java.io.Serializable;
import java.util.Comparator;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** The keys between two bounds, of which each may be inclusive, exclusive or, if null, absent. */
public record KeyRange<K>(
        Comparator<? super K> comparator,
        @Nullable K from,
        boolean fromInclusive,
        @Nullable K to,
        boolean toInclusive) implements Serializable {
    public static <K> KeyRange<K> all(Comparator<? super K> comparator) {
        return new KeyRange<>(comparator, null, false, null, false);
    }

    public boolean isEverything() {
        return from == null && to == null;
    }

    /** Whether the key comes before this range. */
    public boolean isBelow(K key) {
        return from != null && liesOutside(comparator.compare(from, key), fromInclusive);
    }

    /** Whether the key comes after this range. */
    public boolean isAbove(K key) {
        return to != null && liesOutside(comparator.compare(key, to), toInclusive);
    }

    private static boolean liesOutside(int beyondBound, boolean inclusive) {
        return beyondBound > 0 || (beyondBound == 0 && !inclusive);
    }

    /** Whether every key below the given one comes before this range. */
    public boolean startsAtOrAbove(K key) {
        return from != null && comparator.compare(from, key) >= 0;
    }

    /** The part of a map that lies in this range. */
    public <T> NavigableMap<K, T> of(NavigableMap<K, T> map) {
        if (from != null) {
            return to == null ? map.tailMap(from, fromInclusive) : map.subMap(from, fromInclusive, to, toInclusive);
        }
        return to == null ? map : map.headMap(to, toInclusive);
    }

    public boolean contains(K key) {
        return !isBelow(key) && !isAbove(key);
    }

    /** The range of just one key, in the same order. */
    public KeyRange<K> only(K key) {
        return new KeyRange<>(comparator, key, true, key, true);
    }

    /** The part of this range from the key up. It may be empty. */
    private KeyRange<K> upFrom(K key, boolean inclusive) {
        return isBelow(key) ? this : new KeyRange<>(comparator, key, inclusive, to, toInclusive);
    }

    /** The part of this range from the key down. It may be empty. */
    private KeyRange<K> downFrom(K key, boolean inclusive) {
        return isAbove(key) ? this : new KeyRange<>(comparator, from, fromInclusive, key, inclusive);
    }

    /** The part of this range from the key on, in the given direction. */
    public KeyRange<K> onFrom(K key, boolean inclusive, boolean downwards) {
        return downwards ? downFrom(key, inclusive) : upFrom(key, inclusive);
    }

    /**
     * Moves each bound that is given.
     *
     * @throws IllegalArgumentException if the new bounds are the wrong way round, or reach outside this range
     */
    public KeyRange<K> narrow(@Nullable K low, boolean lowInclusive, @Nullable K high, boolean highInclusive) {
        if (low != null && high != null && comparator.compare(low, high) > 0) {
            throw new IllegalArgumentException("the range from " + low + " to " + high + " is the wrong way round");
        }
        refuseIfOutside(low, lowInclusive);
        refuseIfOutside(high, highInclusive);
        KeyRange<K> upper = low == null ? this : upFrom(low, lowInclusive);
        return high == null ? upper : upper.downFrom(high, highInclusive);
    }

    private void refuseIfOutside(@Nullable K bound, boolean inclusive) {
        // An exclusive bound may coincide with an exclusive bound of this range.
        KeyRange<K> allowed = inclusive ? this : new KeyRange<>(comparator, from, true, to, true);
        if (bound != null && !allowed.contains(bound)) {
            throw new IllegalArgumentException("the key " + bound + " is outside the range of this view");
        }
    }
}
