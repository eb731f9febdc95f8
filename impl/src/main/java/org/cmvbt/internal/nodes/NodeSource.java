package org.cmvbt.internal.nodes;

/** Where a {@link Reorganizer} gets its nodes. */
public interface NodeSource<K, V> {
    /** Returns an empty node, which may have had an earlier life. */
    Node<K, V> newNode(int level, long birth);

    /** Returns an inner node from the heap. */
    Inner<K, V> allocateInner();
}
