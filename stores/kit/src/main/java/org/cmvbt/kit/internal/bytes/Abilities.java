package org.cmvbt.kit.internal.bytes;

import static java.util.Objects.requireNonNull;

import org.cmvbt.Isolation;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.Store;
import org.cmvbt.kit.TransactionalStore;
import org.cmvbt.kit.View;
import org.jspecify.annotations.Nullable;

/**
 * What a store says of itself, asked once.
 *
 * @param isolation null for a {@link Store}
 */
public record Abilities(
        @Nullable Isolation isolation,
        boolean fresh,
        boolean interleaves,
        int minKeyLength,
        int maxKeyLength,
        int maxValueLength,
        boolean maintains,
        boolean reopens) {
    /** A store or view that learns only as it runs which optional methods it has. */
    public interface Declared {
        boolean offers(String method);
    }

    public static Abilities of(AnyStore store) {

        if (store instanceof Store == store instanceof TransactionalStore) {
            throw new IllegalArgumentException(
                    store.getClass().getName() + " must implement either Store or TransactionalStore");
        }
        if (Math.min(store.maxKeyLength(), store.maxValueLength()) < Bytes.SHORTEST_VALUE) {
            throw new IllegalArgumentException(
                    "maxKeyLength() and maxValueLength() must be at least " + Bytes.SHORTEST_VALUE);
        }
        return new Abilities(
                store instanceof TransactionalStore it
                        ? requireNonNull(it.isolation(), "isolation() returned null")
                        : null,
                store.snapshotsAreFresh(),
                !(store instanceof TransactionalStore it) || it.transactionsInterleave(),
                store.allowsEmptyKey() ? 0 : 1,
                store.maxKeyLength(),
                store.maxValueLength(),
                overrides(store, "maintain"),
                overrides(store, "reopen"));
    }

    public boolean transactional() {
        return isolation != null;
    }

    /** Returns these abilities with another level. A snapshot's reads come after its time, so only a transaction stays fresh. */
    public Abilities promising(Isolation level) {
        return new Abilities(
                level,
                fresh && transactional(),
                interleaves,
                minKeyLength,
                maxKeyLength,
                maxValueLength,
                maintains,
                reopens);
    }

    /** Returns whether a key, or an end of a range, is within the store's limits. */
    public boolean allows(@Nullable Bytes key) {
        return key == null || (key.length() >= minKeyLength && key.length() <= maxKeyLength);
    }

    /** Asking for the method, not catching what its default throws, keeps a store's own exception a finding. */
    static boolean overrides(Object adapter, String method, Class<?>... parameters) {
        if (adapter instanceof Declared declared) {
            return declared.offers(method);
        }
        try {
            Class<?> declarer = adapter.getClass().getMethod(method, parameters).getDeclaringClass();
            return declarer != AnyStore.class && declarer != View.class;
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(method, e);
        }
    }
}
