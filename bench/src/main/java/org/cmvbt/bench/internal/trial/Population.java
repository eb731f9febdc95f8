package org.cmvbt.bench.internal.trial;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.bench.internal.contender.MultiversionStore;
import org.cmvbt.bench.internal.contender.Store;
import org.jspecify.annotations.Nullable;

/**
 * A map under the paper's workload, with the list of its live keys. Keys and values are uniformly random, from a seed
 * that is the same for all contenders, and are boxed anew for each call, as a caller's would be.
 */
final class Population {
    private static final long SEED = 2026;

    /** A writer looks at the clock after this many writes. */
    static final int BURST = 64;

    final Store<Long, Long> store;
    final long[] live;

    /** The first version that holds all keys, if the map has versions. */
    final long loadedVersion;

    /** A snapshot that is kept open, and so must not become garbage. */
    @Nullable
    Snapshot<Long, Long> held;

    private final SplittableRandom seeds = new SplittableRandom(SEED);

    Population(Store<Long, Long> store, int keys) {
        this.store = store;
        SplittableRandom random = newRandom();
        live = random.longs(keys).toArray();
        for (long key : live) {
            expectApplied(store.insert(key, random.nextLong()));
        }
        loadedVersion = store instanceof MultiversionStore ? newestVersion() : 0;
    }

    SplittableRandom newRandom() {
        return seeds.split();
    }

    MultiversionMap<Long, Long> map() {
        return ((MultiversionStore<Long, Long>) store).map();
    }

    long newestVersion() {
        try (Snapshot<Long, Long> snapshot = map().freshSnapshot()) {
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
                    expectApplied(store.update(live[slot], random.nextLong()));
                    writes++;
                } else {
                    expectApplied(store.delete(live[slot]));
                    live[slot] = random.nextLong();
                    expectApplied(store.insert(live[slot], random.nextLong()));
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

    /** Checks that the map holds the live keys, by their number and their sum. */
    void verify() {
        RowSum sum = new RowSum();
        store.forEach(sum);
        sum.expectRows(live.length, live.length);
        if (sum.keys != Arrays.stream(live).sum()) {
            throw new IllegalStateException("a scan returned other keys than were written");
        }
    }

    private static void expectApplied(boolean applied) {
        if (!applied) {
            throw new IllegalStateException("a write was rejected that should have applied");
        }
    }
}
