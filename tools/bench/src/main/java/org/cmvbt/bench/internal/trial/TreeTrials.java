package org.cmvbt.bench.internal.trial;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.TreeStats;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.visibility.Watermark;
import org.cmvbt.internal.waiting.Backoff;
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

    /** Changes twenty keys of the current tree. Reads the microseconds to find them by asking, then by scanning twice. */
    public record ChangeSearch(long millis) implements Trial {
        private static final int CHANGES = 20;

        @Override
        public List<Reading> run(Session session) throws InterruptedException {
            Population population = session.current();
            MultiversionMap<Object, Long> map = population.map();
            try (Snapshot<Object, Long> older = map.snapshot()) {
                new Random(older.version())
                        .ints(0, population.live.length)
                        .distinct()
                        .limit(CHANGES)
                        .forEach(i -> {
                            Object key = population.kind.of(population.live[i]);
                            map.put(key, ~requireNonNull(map.get(key)));
                        });
                try (Snapshot<Object, Long> newer = map.snapshot()) {
                    return List.of(
                            time(() -> count(newer.changesSince(older, null, null))),
                            time(() -> differences(older.scan(null, null), newer.scan(null, null))));
                }
            }
        }

        private static long count(Iterator<?> changes) {
            long count = 0;
            for (; changes.hasNext(); changes.next()) {
                count++;
            }
            return count;
        }

        /** Both have the same keys, which spares this a merge. */
        private static long differences(Iterator<?> before, Iterator<?> after) {
            long count = 0;
            while (before.hasNext()) {
                count += before.next().equals(after.next()) ? 0 : 1;
            }
            return count;
        }

        private Reading time(LongSupplier search) throws InterruptedException {
            Reading rate = Race.solo(millis, () -> {
                        if (search.getAsLong() != CHANGES) {
                            throw new IllegalStateException("a search did not find just the keys that were changed");
                        }
                        return 1;
                    })
                    .get(0);
            return new Reading(1 / rate.value(), rate.count());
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
     * Lets writers open a snapshot after every few hundred puts. Reads the median and the 99th percentile of the time that
     * takes, in microseconds.
     *
     * @param waiting whether each first waits for the versions in flight, which is how to be fresh without overtaking
     */
    public record Lag(int writers, boolean waiting, int keys, long millis) implements Trial {
        private static final int PUTS_PER_SNAPSHOT = 500;

        @Override
        public List<Reading> run(Session session) throws InterruptedException {
            Tree<Long, Long> tree =
                    new Tree<>(Comparator.<Long>naturalOrder(), Capacity.DEFAULT, Retention.OPEN_SNAPSHOTS_ONLY);
            Histogram nanos = new ConcurrentHistogram(TimeUnit.HOURS.toNanos(1), 3);
            LongSupplier writer = () -> {
                for (int i = 0; i < PUTS_PER_SNAPSHOT; i++) {
                    tree.put(ThreadLocalRandom.current().nextLong(keys), 0L);
                }
                long start = System.nanoTime();
                if (waiting) {
                    awaitVersionsInFlight(tree.watermark());
                }
                Snapshot<Long, Long> snapshot = tree.snapshot();
                nanos.recordValue(System.nanoTime() - start);
                snapshot.close();
                return 1;
            };
            Race.run(Collections.nCopies(writers, writer), List.of(), MapTrials.UNLIMITED, millis);
            return Stream.of(50, 99)
                    .map(percentile -> new Reading(nanos.getValueAtPercentile(percentile) / 1e3, nanos.getTotalCount()))
                    .toList();
        }

        private static void awaitVersionsInFlight(Watermark watermark) {
            long now = watermark.clock();
            for (int failures = 0; watermark.raiseToWatermark() < now; failures++) {
                Backoff.pause(failures);
            }
        }
    }
}
