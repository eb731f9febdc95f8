package org.cmvbt.internal.view;

import java.util.Iterator;
import java.util.Map;
import org.cmvbt.internal.nodes.KeyRange;

/** Reads a range of one snapshot in either direction. */
@FunctionalInterface
public interface RowSource<K, V> {
    Iterator<Map.Entry<K, V>> rows(KeyRange<K> range, boolean descending);
}
