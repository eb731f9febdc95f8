package org.cmvbt.model.internal.history;

import java.util.Comparator;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Sums up a scan's rows as they go by, in constant space.
 *
 * <p>The digest is the number of rows, whether their keys strictly ascend, and the sum of a 64-bit hash of each. Right
 * rows always match; wrong ones match by accident about once in 2<sup>64</sup>. A key or value other than a {@code
 * Long} is hashed by its {@code toString}, which must therefore be equal for just the equal ones.
 */
public final class RowDigest<K, V> {

    private final Comparator<? super K> keyOrder;
    private @Nullable K lastKey;
    private long count;
    private long hashSum;
    private boolean ascending = true;

    public RowDigest(Comparator<? super K> keyOrder) {
        this.keyOrder = keyOrder;
    }

    public void add(K key, V value) {
        ascending &= lastKey == null || keyOrder.compare(lastKey, key) < 0;
        lastKey = key;
        count++;
        hashSum += hash(key, value);
    }

    public Rows<K, V> rows() {
        return new Rows.Digested<>(count, hashSum, ascending);
    }

    static long hash(Object key, Object value) {
        return mix(mix(bitsOf(key)) + bitsOf(value));
    }

    private static long bitsOf(Object scalar) {
        if (scalar instanceof Long number) {
            return number;
        }
        String text = scalar.toString();
        long bits = mix(text.length());
        for (int i = 0; i < text.length(); i++) {
            bits = mix(bits + text.charAt(i));
        }
        return bits;
    }

    private static long mix(long bits) {
        return new SplittableRandom(bits).nextLong();
    }
}
