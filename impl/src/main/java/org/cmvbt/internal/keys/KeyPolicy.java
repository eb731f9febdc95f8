package org.cmvbt.internal.keys;

import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a map does about keys that can change. A removed key lives on in dead entries, fences and snapshots, and searches
 * still compare with it. If its owner then changed it, they would lose their way.
 *
 * @param trusted whether the user has promised that no key will change
 * @param copier makes the copies that the map keeps and hands out, if it does
 */
public record KeyPolicy<K>(boolean trusted, @Nullable UnaryOperator<K> copier) implements Serializable {
    /** Refuses to remove a key that can change. */
    public static final KeyPolicy<?> CHECKING = new KeyPolicy<>(false, null);

    public static final KeyPolicy<?> TRUSTING = new KeyPolicy<>(true, null);

    @SuppressWarnings(
            "unchecked") // The builder does not know the type of keys yet, so that of a copier is up to the user.
    public <T> KeyPolicy<T> typed() {
        return (KeyPolicy<T>) this;
    }

    /** Applied to each key that enters or leaves the map. */
    public K copy(K key) {
        return copier == null ? key : Objects.requireNonNull(copier.apply(key), "the copy of a key");
    }

    public <V> Iterator<Map.Entry<K, V>> copying(Iterator<Map.Entry<K, V>> rows) {
        if (copier == null) {
            return rows;
        }
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return rows.hasNext();
            }

            @Override
            public Map.Entry<K, V> next() {
                Map.Entry<K, V> row = rows.next();
                return Map.entry(copy(row.getKey()), row.getValue());
            }
        };
    }

    /** Returns the key or a copy that nothing but the map can change, or null if there is no way to make one. */
    @SuppressWarnings("unchecked") // The copy of an array has its class.
    public @Nullable K detach(K key) {
        if (copier != null || isCommon(key)) {
            return copy(key);
        } else if (key.getClass().isArray() && key.getClass().getComponentType().isPrimitive()) {
            int length = Array.getLength(key);
            Object copy = Array.newInstance(key.getClass().getComponentType(), length);
            System.arraycopy(key, 0, copy, 0, length);
            return (K) copy;
        }
        return Immutability.STRICT.objection(key) == null ? key : null;
    }

    private static boolean isCommon(Object key) {
        return key instanceof Long || key instanceof Integer || key instanceof String;
    }

    /** Arrays are taken on trust. */
    public void refuseToRemoveIfItMayChange(K key) {
        String objection =
                trusted || copier != null || isCommon(key) ? null : Immutability.BUT_FOR_ARRAYS.objection(key);
        if (objection != null) {
            throw new IllegalArgumentException(
                    "cannot remove a key of " + key.getClass() + ", because "
                            + objection + ", and the map goes on comparing with removed keys. Add"
                            + " .copyKeys(aFunctionThatCopiesAKey) to the builder, or .trustKeys() if no key's order ever changes");
        }
    }
}
