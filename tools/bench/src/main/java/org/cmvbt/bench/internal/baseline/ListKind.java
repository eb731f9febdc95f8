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
    ChainedVersion prepend(
            Object key,
            long number,
            @Nullable Object value,
            @Nullable ChainedVersion head,
            @Nullable ChainedVersion neighbour) {
        return switch (this) {
            case CHAIN -> new ChainedVersion(number, value, head);
            case FRUGAL -> new ChainedVersion.Frugal(number, value, (ChainedVersion.Frugal) head);
            case WOVEN -> {
                if (head instanceof ChainedVersion.Woven superseded) {
                    superseded.across = (ChainedVersion.Woven) neighbour;
                }
                yield new ChainedVersion.Woven(key, number, value, (ChainedVersion.Woven) head);
            }
        };
    }
}
