package org.cmvbt.internal.reading;

import java.util.Comparator;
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

    final Comparator<? super K> comparator;
    final Settings<K> settings;
    private final RootStar<K, V> rootStar;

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
        return leaf.valueAt(leaf.locate(key, count, comparator), count);
    }

    RangeQuery<K, V> rangeQuery(Node<K, V> root, KeyRange<K> range, boolean descending, long version) {
        return new RangeQuery<>(root, settings, version, range, descending);
    }
}
