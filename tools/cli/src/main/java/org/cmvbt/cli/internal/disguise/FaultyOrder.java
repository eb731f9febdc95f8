package org.cmvbt.cli.internal.disguise;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The order of numbers, which throws at some comparison of most calls. The map promises that such a call has had no effect. */
final class FaultyOrder implements Comparator<Long> {
    /** About what a write with several reorganizations makes. */
    private static final int MOST_COMPARISONS = 64;

    private static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Fault() {
            super("the comparator failed on purpose", null, false, false);
        }
    }

    private static final class Fuse {
        final SplittableRandom random = new SplittableRandom(1);

        /** It throws as this comes down to 0, where it then stays. */
        int comparisonsLeft;
    }

    @SuppressWarnings("ThreadLocalUsage") // Each map has its own, and its threads end with it.
    private final ThreadLocal<Fuse> fuses = ThreadLocal.withInitial(Fuse::new);

    @Override
    public int compare(Long a, Long b) {
        Fuse fuse = fuses.get();
        if (fuse.comparisonsLeft > 0 && --fuse.comparisonsLeft == 0) {
            throw new Fault();
        }
        return Long.compare(a, b);
    }

    /** Makes a call that may throw, and if it does, one that does not. */
    <R extends @Nullable Object> R attempt(Supplier<R> call) {
        Fuse fuse = fuses.get();
        fuse.comparisonsLeft = 1 + fuse.random.nextInt(MOST_COMPARISONS >> fuse.random.nextInt(4));
        try {
            return call.get();
        } catch (Fault once) {
            return call.get();
        } finally {
            fuse.comparisonsLeft = 0;
        }
    }
}
