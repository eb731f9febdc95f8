package org.cmvbt.bench.internal.trial;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.bench.internal.contender.Contender;
import org.cmvbt.bench.internal.contender.MeasuredMap;
import org.cmvbt.bench.internal.contender.MultiversionStore;
import org.jspecify.annotations.Nullable;

/**
 * A map under the paper's workload, with the list of its live keys. Keys are uniformly random, from a seed that is the
 * same for all contenders. Values are few and shared, or a scan would mostly time the wait for the caller's own objects.
 */
final class Population {
    private static final long SEED = 2026;

    /** A writer looks at the clock after this many writes. */
    static final int BURST = 64;

    final Keys kind;
    final MeasuredMap<Object, Long> store;

    /** The numbers that the live keys are made from. */
    final long[] live;

    /** The first version that holds all keys, if the map has versions. */
    final long loadedVersion;

    /** A snapshot that is kept open, and so must not become garbage. */
    @Nullable
    Snapshot<Object, Long> held;

    private final SplittableRandom seeds = new SplittableRandom(SEED);

    Population(Contender contender, Retention retention, Keys kind, int keys) {
        this.kind = kind;
        store = kind.newStore(contender, retention);
        SplittableRandom random = newRandom();
        live = random.longs(keys).toArray();
        for (long key : live) {
            expectApplied(store.insert(kind.of(key), value(random)));
        }
        loadedVersion = store instanceof MultiversionStore ? newestVersion() : 0;
    }

    /** One of the boxes that {@link Long#valueOf} keeps. */
    private static Long value(SplittableRandom random) {
        return (long) (byte) random.nextInt();
    }

    Object anyLiveKey(SplittableRandom random) {
        return kind.of(live[random.nextInt(live.length)]);
    }

    SplittableRandom newRandom() {
        return seeds.split();
    }

    MultiversionMap<Object, Long> map() {
        return ((MultiversionStore<Object, Long>) store).map();
    }

    long newestVersion() {
        try (Snapshot<Object, Long> snapshot = map().freshSnapshot()) {
            return snapshot.version();
        }
    }

    /**
     * Returns one of so many writers, each call of which makes a burst of writes and says how many. A writer has its own
     * share of the live keys, spread over the whole key space, so none of its writes is rejected. It follows each deletion
     * with the insertion of a new key.
     */
    LongSupplier writer(int number, int writers, int updatePercent) {
        int first = (int) ((long) live.length * number / writers);
        int end = (int) ((long) live.length * (number + 1) / writers);
        long[] seed = {seeds.nextLong()};
        return () -> {
            // Made anew for each burst, so that two writers' generators never share a cache line.
            SplittableRandom random = new SplittableRandom(seed[0]);
            int writes = 0;
            while (writes < BURST) {
                int slot = random.nextInt(first, end);
                // The other branch makes two writes, so this one needs twice the weight.
                if (random.nextInt(100 + updatePercent) < 2 * updatePercent) {
                    expectApplied(store.update(kind.of(live[slot]), value(random)));
                    writes++;
                } else {
                    expectApplied(store.delete(kind.of(live[slot])));
                    live[slot] = random.nextLong();
                    expectApplied(store.insert(kind.of(live[slot]), value(random)));
                    writes += 2;
                }
            }
            seed[0] = random.nextLong();
            return writes;
        };
    }

    /** Makes about so many writes on this thread. The same call gives every contender the same writes. */
    long churn(long writes, int updatePercent) {
        LongSupplier writer = writer(0, 1, updatePercent);
        long done = 0;
        while (done < writes) {
            done += writer.getAsLong();
        }
        return done;
    }

    /** Checks that the map holds the live keys, by their number and the sum of their hash codes. */
    void verify() {
        RowSum sum = new RowSum();
        long[] hashes = {0};
        store.forEach(sum.andThen((key, value) -> hashes[0] += key.hashCode()));
        sum.expectRows(live.length, live.length);
        if (hashes[0] != Arrays.stream(live).map(key -> kind.of(key).hashCode()).sum()) {
            throw new IllegalStateException("a scan returned other keys than were written");
        }
    }

    private static void expectApplied(boolean applied) {
        if (!applied) {
            throw new IllegalStateException("a write was rejected that should have applied");
        }
    }
}
