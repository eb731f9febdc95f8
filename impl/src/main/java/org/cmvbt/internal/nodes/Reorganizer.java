package org.cmvbt.internal.nodes;

import org.jspecify.annotations.Nullable;

/**
 * Builds the new nodes of a reorganization (sections 2.1 and 3.3). All four kinds are one procedure: take the live
 * entries of one node or of two, and put them in one new node or in two.
 *
 * <pre>
 *                  one new node      two new nodes
 *   one old node   version split     key split
 *   two old nodes  merge             merge and key split
 * </pre>
 *
 * The old nodes can no longer change, being unsafe or latched, and no one else can reach the new ones yet. So nothing
 * here races, and since no keys are compared, no code of the user's runs under a latch.
 *
 * <p>A reorganizer has room to sort in, so it serves one thread at a time.
 */
public final class Reorganizer<K, V> {
    private final Capacity capacity;
    private final NodeSource<K, V> source;
    private @Nullable KeyOrder order;

    public Reorganizer(Capacity capacity, NodeSource<K, V> source) {
        this.capacity = capacity;
        this.source = source;
    }

    /** A version split, or a key split if one new node would be too full. */
    public Successors<K, V> split(Node<K, V> node, long version) {
        return copyLive(node, null, version);
    }

    /** A merge, or a merge and key split if one new node would be too full. */
    public Successors<K, V> merge(Node<K, V> left, Node<K, V> right, long version) {
        return copyLive(left, right, version);
    }

    /** Returns the root that follows a full one. A key split makes the tree one level higher. */
    public Node<K, V> splitRoot(Node<K, V> root, long version) {
        Successors<K, V> successors = split(root, version);
        if (successors.size() == 1) {
            return successors.first();
        }
        // Always from the heap, so that no reorganization takes more than two graves.
        Inner<K, V> above = source.allocateInner();
        above.reset(root.level() + 1, version);
        above.adopt(successors);
        return above;
    }

    /** Returns the only live child of a root, to be the root in its place. */
    public Node<K, V> promoteChild(Inner<K, V> root) {
        KeyOrder order = order();
        root.listLive(Status.count(root.settledStatus()), order);
        return root.child(order.slots[0]);
    }

    private Successors<K, V> copyLive(Node<K, V> left, @Nullable Node<K, V> right, long version) {
        KeyOrder order = order();
        int live = Status.live(left.settledStatus()) + (right == null ? 0 : Status.live(right.settledStatus()));
        boolean keySplit = live > capacity.mostAtBirth(left.level());
        Node<K, V> first = source.newNode(left.level(), version);
        Node<K, V> second = keySplit ? source.newNode(left.level(), version) : null;
        Successors<K, V> successors = new Successors<>(version, first, second);
        int firstSize = keySplit ? live / 2 : live;
        deal(left, successors, firstSize, order);
        if (right != null) {
            deal(right, successors, firstSize, order);
        }
        return successors;
    }

    /** Copies the live entries of a node into the first successor until that has its share, then into the second. */
    private void deal(Node<K, V> old, Successors<K, V> successors, int firstSize, KeyOrder order) {
        int size = old.listLive(Status.count(old.settledStatus()), order);
        int toFirst = Math.min(size, firstSize - successors.first().base);
        successors.first().inherit(old, order.slots, 0, toFirst);
        Node<K, V> second = successors.second();
        if (second != null) {
            second.inherit(old, order.slots, toFirst, size);
        }
    }

    private KeyOrder order() {
        if (order == null) {
            order = new KeyOrder(capacity.b());
        }
        return order;
    }
}
