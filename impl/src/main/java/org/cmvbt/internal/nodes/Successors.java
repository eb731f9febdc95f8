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
    public int size() {
        return second == null ? 1 : 2;
    }
}
