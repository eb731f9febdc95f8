package org.cmvbt.internal;

import java.util.Arrays;
import java.util.Comparator;

/**
 * An append-only node (section 3.2). Its entries are spread over parallel arrays, and an entry's index is its slot.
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
 * <p>No field here is volatile. Each is written before the commit that makes it reachable, and then not until the node
 * is reused.
 */
abstract sealed class Node<K, V> extends Latchable permits Leaf, Inner {
    private static final long[] NO_VERSIONS = {};
    private static final Object[] NOTHING = {};

    /** A leaf's keys, or the low fences of an inner node's children. */
    K[] keys;

    /** Unused in a leaf's base: whoever can reach the leaf sees all of that. */
    long[] versions;

    int base;

    /** The distance to the leaves. */
    int level;

    /** The version of the reorganization that made this node. */
    long birth;

    Node(long id, int capacity, StepHook hook) {
        super(id, hook);
        keys = newArray(capacity);
        versions = new long[capacity];
    }

    /** Makes this node, new or reused, an empty one. */
    void reset(int newLevel, long newBirth) {
        Arrays.fill(keys, null);
        base = 0;
        level = newLevel;
        birth = newBirth;
        initStatus(Status.of(0, 0));
    }

    /** Adds entries {@code from} to {@code to} of {@code order}, which lists slots of {@code source}, to the base. */
    final void inherit(Node<K, V> source, KeyOrder order, int from, int to) {
        for (int i = from; i < to; i++) {
            copy(source, order.slots[i], base + i - from);
        }
        base += to - from;
        initStatus(Status.of(base, base));
    }

    /** Copies one entry from a node of the same kind. */
    abstract void copy(Node<K, V> source, int sourceSlot, int slot);

    /** Lists the slots that are live among the first {@code count}, in key order, and returns how many they are. */
    abstract int listLive(int count, KeyOrder order);

    /** Reads the status, and returns how many of the committed entries existed at the given version. */
    final int countAt(long version) {
        int count = Status.count(status());
        while (count > base && versions[count - 1] > version) {
            count--;
        }
        return count;
    }

    /** Searches the base from slot {@code first} on, with the result of {@link Arrays#binarySearch}. */
    final int searchBase(int first, K key, Comparator<? super K> comparator) {
        return Arrays.binarySearch(keys, first, base, key, comparator);
    }

    @Override
    void free() {
        keys = emptyArray();
        versions = NO_VERSIONS;
    }

    @SuppressWarnings("unchecked") // The array is only ever held in fields whose erasure is Object[].
    static <T> T[] newArray(int length) {
        return (T[]) new Object[length];
    }

    @SuppressWarnings("unchecked") // It has no element that could be of the wrong type.
    static <T> T[] emptyArray() {
        return (T[]) NOTHING;
    }
}
