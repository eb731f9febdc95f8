package org.cmvbt.internal.reading;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cmvbt.Retention;
import org.cmvbt.Write;
import org.cmvbt.internal.keys.KeyRange;
import org.cmvbt.internal.nodes.Inner;
import org.cmvbt.internal.nodes.Leaf;
import org.cmvbt.internal.nodes.Node;
import org.cmvbt.internal.nodes.RootStar;
import org.cmvbt.internal.nodes.Settings;
import org.jspecify.annotations.Nullable;

/** The point and range queries of section 5.2, on a version that the caller keeps from reclamation. */
public final class Queries<K, V> {
    /** As a version: whatever is committed, visible to snapshots or not. */
    static final long NEWEST = Long.MAX_VALUE;

    /** The versions that a transaction's failed commit and its undoing took. */
    private record Retracted(
            long above, long upTo, @Nullable Retracted earlier) {
        boolean covers(Write<?, ?> write) {
            return write.version() > above && write.version() <= upTo;
        }
    }

    final Comparator<? super K> comparator;
    final Settings<K> settings;
    private final RootStar<K, V> rootStar;
    private volatile @Nullable Retracted retracted;

    public Queries(Settings<K> settings, RootStar<K, V> rootStar) {
        this.comparator = settings.comparator();
        this.settings = settings;
        this.rootStar = rootStar;
    }

    /** The root of a version that is pinned. */
    Node<K, V> root(long version) {
        return rootStar.at(version);
    }

    @Nullable
    V pointQuery(Node<K, V> root, K key, long version) {
        Node<K, V> node = root;
        while (node instanceof Inner<K, V> inner) {
            node = inner.child(inner.findChild(key, inner.countAt(version), comparator));
        }
        Leaf<K, V> leaf = (Leaf<K, V>) node;
        int count = leaf.countAt(version);
        return leaf.valueAt(leaf.locate(key, count, comparator));
    }

    /** Returns the first row of a range in the newest state, if it is in the leaf where the range begins, or else null. */
    Map.@Nullable Entry<K, V> firstRowInOneLeaf(KeyRange<K> range, boolean descending) {
        Node<K, V> node = root(NEWEST);
        while (node instanceof Inner<K, V> inner) {
            node = inner.child(inner.firstChild(inner.countAt(NEWEST), range, descending));
        }
        int slot = node.firstSlot(node.countAt(NEWEST), range, descending);
        if (slot < 0 || (descending ? range.isBelow(node.key(slot)) : range.isAbove(node.key(slot)))) {
            return null;
        }
        return Map.entry(settings.keys().copy(node.key(slot)), Objects.requireNonNull(((Leaf<K, V>) node).value(slot)));
    }

    List<Write<K, V>> writeQuery(Node<K, V> root, KeyRange<K> range, long older, long newer) {
        List<Write<K, V>> writes = new WriteQuery<K, V>(older, newer, range, settings.keys()).run(root, rootStar);
        for (Retracted span = retracted; span != null && span.upTo() > older; span = span.earlier()) {
            writes.removeIf(span::covers);
        }
        return writes;
    }

    /** Leaves the writes of some versions, which cancel out, out of later queries. One thread at a time may call this. */
    public void retract(long above, long upTo) {
        if (settings.retention() != Retention.OPEN_SNAPSHOTS_ONLY) {
            retracted = new Retracted(above, upTo, retracted);
        }
    }

    RangeQuery<K, V> rangeQuery(Node<K, V> root, KeyRange<K> range, boolean descending, long version) {
        return new RangeQuery<>(root, settings, version, range, descending);
    }
}
