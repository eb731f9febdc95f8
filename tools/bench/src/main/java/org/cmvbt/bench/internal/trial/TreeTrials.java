package org.cmvbt.bench.internal.trial;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.TreeStats;
import site.ycsb.Utils;
import site.ycsb.generator.ZipfianGenerator;

/** The trials that look at the cMVBT alone. */
public final class TreeTrials {
    private TreeTrials() {}

    /** Puts keys of a Zipf distribution into an empty tree. Reads the percentage of writes in each restart group. */
    public record Restarts(double skew, int writers, int writes) implements Trial {
        @Override
        public List<Reading> run(Session session) throws InterruptedException {
            // Drawn beforehand, since the generator is slower than the tree. Hashing scatters the popular keys.
            ZipfianGenerator ranks = new ZipfianGenerator(writes, skew);
            long[] keys = new long[writes];
            Arrays.setAll(keys, i -> Utils.fnvhash64(ranks.nextValue()));
            ConcurrentMvbt<Long, Long> tree = ConcurrentMvbt.builder().build();
            AtomicInteger claimed = new AtomicInteger();
            LongSupplier writer = () -> {
                int first = claimed.getAndUpdate(at -> Math.min(writes, at + Population.BURST));
                int end = Math.min(writes, first + Population.BURST);
                for (int i = first; i < end; i++) {
                    tree.put(keys[i], (long) i);
                }
                return (long) end - first;
            };
            Race.run(Collections.nCopies(writers, writer), List.of(), writes, MapTrials.UNLIMITED);
            TreeStats.Restarts groups = tree.stats().restarts();
            return Stream.of(
                            groups.none(),
                            groups.oneToFive(),
                            groups.sixToNine(),
                            groups.tenToNineteen(),
                            groups.twentyOrMore())
                    .map(count -> new Reading(100.0 * count / writes, count))
                    .toList();
        }
    }

    /** Churns the current tree. Reads how many nodes it reused meanwhile, then how many it allocated. */
    public record NodeSources(long writes, int updatePercent) implements Trial {
        @Override
        public List<Reading> run(Session session) {
            ConcurrentMvbt<Object, Long> tree =
                    (ConcurrentMvbt<Object, Long>) session.current().map();
            TreeStats before = tree.stats();
            long done = session.current().churn(writes, updatePercent);
            TreeStats after = tree.stats();
            return List.of(
                    new Reading((double) (after.nodesReused() - before.nodesReused()), done),
                    new Reading((double) (after.nodesAllocated() - before.nodesAllocated()), done));
        }
    }

    /**
     * Takes snapshots beside writers. The lag of one is how many versions it is behind the newest write that had returned
     * before the call. Reads the median, the 99th percentile and the largest lag, then the percentage with no lag.
     */
    public record Lag(int writers, long millis) implements Trial {
        /** Each writer's newest version has a cache line of its own. */
        private static final int STRIDE = 16;

        @Override
        public List<Reading> run(Session session) throws InterruptedException {
            MultiversionMap<Object, Long> map = session.current().map();
            long[] live = session.current().live;
            AtomicLongArray returned = new AtomicLongArray(writers * STRIDE);
            List<LongSupplier> tasks = IntStream.range(0, writers)
                    .<LongSupplier>mapToObj(writer -> () -> {
                        long key = live[ThreadLocalRandom.current().nextInt(live.length)];
                        returned.setRelease(writer * STRIDE, map.put(key, key).version());
                        return 1;
                    })
                    .toList();
            Histogram lags = new Histogram(3);
            LongSupplier sampler = () -> {
                long newest = 0;
                for (int writer = 0; writer < writers; writer++) {
                    newest = Math.max(newest, returned.get(writer * STRIDE));
                }
                try (Snapshot<Object, Long> snapshot = map.snapshot()) {
                    lags.recordValue(Math.max(0, newest - snapshot.version()));
                }
                return 1;
            };
            Race.run(List.of(sampler), tasks, MapTrials.UNLIMITED, millis);
            long count = lags.getTotalCount();
            return List.of(
                    new Reading((double) lags.getValueAtPercentile(50), count),
                    new Reading((double) lags.getValueAtPercentile(99), count),
                    new Reading((double) lags.getMaxValue(), count),
                    new Reading(100.0 * lags.getCountAtValue(0) / count, count));
        }
    }
}
