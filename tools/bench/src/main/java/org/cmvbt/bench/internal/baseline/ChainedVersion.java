package org.cmvbt.bench.internal.baseline;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** One element of a key's version chain, which runs from the newest to the oldest. No value means a deletion. */
sealed class ChainedVersion {
    final long number;
    final @Nullable Object value;

    @Nullable
    ChainedVersion older;

    ChainedVersion(long number, @Nullable Object value, @Nullable ChainedVersion older) {
        this.number = number;
        this.value = value;
        this.older = older;
    }

    /** The element from this one on that a snapshot sees, or null if the key came later. */
    final @Nullable ChainedVersion asOf(long snapshot) {
        ChainedVersion at = this;
        while (at != null && at.number > snapshot) {
            at = at.stepTowards(snapshot);
        }
        return at;
    }

    @Nullable
    ChainedVersion stepTowards(long snapshot) {
        return older;
    }

    /** Drops the rest of the list. No reader notices, provided that every snapshot sees this element or a newer one. */
    void forgetOlder() {
        older = null;
    }

    /**
     * An element of a frugal skip list. A coin either stacks it one level above its predecessor or puts it on the ground,
     * and its one extra pointer leads to the nearest older element that is at least as high.
     */
    static sealed class Frugal extends ChainedVersion {
        private final int level;
        private @Nullable Frugal ridge;

        /** A copy of the ridge's number, which spares a cache miss where the jump would go too far. */
        private final long ridgeNumber;

        Frugal(long number, @Nullable Object value, @Nullable Frugal older) {
            super(number, value, older);
            level = older != null && ThreadLocalRandom.current().nextBoolean() ? older.level + 1 : 0;
            Frugal target = older;
            while (target != null && target.level < level) {
                target = target.ridge;
            }
            // With nothing as high before it, this is the list's summit, and it has only the ordinary way down.
            ridge = target;
            ridgeNumber = target == null ? 0 : target.number;
        }

        @Override
        final @Nullable ChainedVersion stepTowards(long snapshot) {
            return ridgeNumber > snapshot ? ridge : older;
        }

        @Override
        final void forgetOlder() {
            older = null;
            ridge = null;
        }
    }

    /** An element of vWeaver's lists: a frugal one that also links to the list of the next key. */
    static final class Woven extends Frugal {
        final Object key;

        /**
         * The head of the next key's list at the moment when this element was superseded. A snapshot that sees this
         * element is older than that moment, and seldom by much, so the link is a short cut to what it sees there.
         */
        @Nullable
        Woven across;

        Woven(Object key, long number, @Nullable Object value, @Nullable Woven older) {
            super(number, value, older);
            this.key = key;
        }
    }
}
