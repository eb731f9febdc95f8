package org.cmvbt.internal.nodes;

import org.jspecify.annotations.Nullable;

/**
 * The new nodes of one reorganization.
 *
 * @param version the version of the reorganization, at which the old nodes die and these are born
 * @param first the only new node, or the one with the lower keys
 * @param second the one with the higher keys, if the entries were split by key
 */
public record Successors<K, V>(
        long version, Node<K, V> first, @Nullable Node<K, V> second) {
    /** The same nodes, for a reorganization that has had to draw a new version. */
    public Successors<K, V> postponedTo(long later) {
        first.postponeBirth(version, later);
        if (second != null) {
            second.postponeBirth(version, later);
        }
        return new Successors<>(later, first, second);
    }

    public int size() {
        return second == null ? 1 : 2;
    }
}
