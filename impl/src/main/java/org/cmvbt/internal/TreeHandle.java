package org.cmvbt.internal;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentNavigableMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.internal.keys.KeyPolicy;
import org.cmvbt.internal.live.LiveMap;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Settings;
import org.cmvbt.internal.reading.Reads;
import org.cmvbt.internal.writing.Writes;
import org.jspecify.annotations.Nullable;

/**
 * The way from a map and all its live views to their tree. It is what they serialize: the settings, and the rows of one
 * snapshot. Reading it back makes a new tree, which the map and the views of one stream share again.
 */
public final class TreeHandle<K, V> implements LiveMap.Source<K, V> {
    private static final long serialVersionUID = 1L;

    private final @Nullable Comparator<? super K> comparator;

    /** Set once, and published by the final fields that refer to this handle. */
    private transient Tree<K, V> tree;

    /** Takes the comparator as the user gave it, which is null for the natural order. */
    public TreeHandle(Tree<K, V> tree, @Nullable Comparator<? super K> comparator) {
        this.tree = tree;
        this.comparator = comparator;
    }

    public Tree<K, V> tree() {
        return tree;
    }

    public ConcurrentNavigableMap<K, V> asMap() {
        return new LiveMap<>(this, tree.settings.comparator());
    }

    @Override
    public @Nullable Comparator<? super K> comparator() {
        return comparator;
    }

    @Override
    public Reads<K, V> reads() {
        return tree.reads;
    }

    @Override
    public Writes<K, V> writes() {
        return tree.writes;
    }

    @Override
    public Snapshot<K, V> snapshot() {
        return tree.snapshot();
    }

    public TreeHandle<K, V> copy() {
        Tree<K, V> copy = new Tree<>(tree.settings);
        try (Snapshot<K, V> snapshot = snapshot()) {
            snapshot.forEach(copy::put);
        }
        return new TreeHandle<>(copy, comparator);
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeObject(tree.settings.comparator());
        out.writeObject(tree.settings.keys());
        out.writeInt(tree.settings.capacity().b());
        out.writeObject(tree.settings.retention());
        try (Snapshot<K, V> snapshot = snapshot()) {
            for (Map.Entry<K, V> row : snapshot.asMap().entrySet()) {
                out.writeObject(row.getKey());
                out.writeObject(row.getValue());
            }
        }
        out.writeObject(null);
    }

    @SuppressWarnings("unchecked") // As in any collection, the stream is trusted with the type arguments.
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        tree = new Tree<>(new Settings<>(
                (Comparator<K>) in.readObject(), (KeyPolicy<K>) in.readObject(), new Capacity(in.readInt()), (Retention)
                        in.readObject()));
        for (K key = (K) in.readObject(); key != null; key = (K) in.readObject()) {
            tree.put(key, (V) in.readObject());
        }
    }
}
