package org.cmvbt.model.internal.history;

import java.util.Map;

/** What a scan returned. */
public sealed interface Rows<K, V> {
    /** The rows themselves, in the order returned, which are compared exactly. They may be iterated more than once. */
    record Listed<K, V>(Iterable<Map.Entry<K, V>> entries) implements Rows<K, V> {}

    /** What a {@link RowDigest} remembers of rows that were too many to keep. */
    record Digested<K, V>(long count, long hashSum, boolean ascending) implements Rows<K, V> {}
}
