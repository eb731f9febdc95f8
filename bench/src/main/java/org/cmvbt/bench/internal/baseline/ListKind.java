package org.cmvbt.bench.internal.baseline;

import org.jspecify.annotations.Nullable;

/** The paper's three ways to keep the versions of one key. */
public enum ListKind {
    /** A linked list. */
    CHAIN,
    /** A frugal skip list. */
    FRUGAL,
    /** vWeaver: frugal skip lists with links between neighbours. */
    WOVEN;

    /** Makes a key's new head. The caller has latched the leaf that holds the old one and the neighbour's. */
    Version prepend(
            Object key, long number, @Nullable Object value, @Nullable Version head, @Nullable Version neighbour) {
        return switch (this) {
            case CHAIN -> new Version(number, value, head);
            case FRUGAL -> new Version.Frugal(number, value, (Version.Frugal) head);
            case WOVEN -> {
                if (head instanceof Version.Woven superseded) {
                    superseded.across = (Version.Woven) neighbour;
                }
                yield new Version.Woven(key, number, value, (Version.Woven) head);
            }
        };
    }
}
