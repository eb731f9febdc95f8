package org.cmvbt.bench.internal.trial;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.Isolation;
import org.cmvbt.Snapshot;
import org.cmvbt.TransactionalMap;

/** Reads the rate of a {@link Chore}'s steps, in millions a second. A map that has been filled is replaced by an empty one. */
public record Chores(Chore chore, Way way, int size, int threads, long millis) implements Trial {
    @SuppressWarnings("UnusedVariable") // Written so that the compiler cannot drop the reads.
    private static volatile long sink;

    /** Which map does the work, through which of its interfaces. Each batch of steps has a snapshot or a transaction of its own. */
    public enum Way {
        LIVE_MAP("live map"),
        SNAPSHOTS("snapshots"),
        TRANSACTIONS("transactions"),
        SKIP_LIST("ConcurrentSkipListMap");

        private final String label;

        Way(String label) {
            this.label = label;
        }

        public boolean canDo(Chore chore) {
            return this == SNAPSHOTS
                    ? chore.kind == Chore.Kind.READS
                    : this != TRANSACTIONS || chore.kind != Chore.Kind.MAKES_MAPS;
        }

        @Override
        public String toString() {
            return label;
        }
    }

    /** A map, with the number of steps that have been handed out on it. */
    private record Site(ToLongFunction<ToLongFunction<NavigableMap<Object, Long>>> batches, AtomicLong steps) {}

    @Override
    public List<Reading> run(Session session) throws InterruptedException {
        SortedMap<Object, Long> sorted = new TreeMap<>();
        Chore.fill(sorted, chore == Chore.BULK_LOAD ? size : 0);
        Workbench bench = new Workbench(
                size,
                sorted,
                () -> way == Way.SKIP_LIST
                        ? new ConcurrentSkipListMap<>()
                        : newTree().asMap());
        AtomicReference<Site> current = new AtomicReference<>(newSite());
        int batch = chore.batch(size);
        LongSupplier task = () -> {
            Site site = requireNonNull(current.get());
            long first = site.steps().getAndAdd(batch);
            if (chore.kind == Chore.Kind.FILLS && first >= size) {
                current.compareAndSet(site, newSite());
                return 0;
            }
            sink = site.batches().applyAsLong(map -> chore.run(map, bench, first, batch));
            return batch;
        };
        Race.Result result = Race.run(Collections.nCopies(threads, task), List.of(), MapTrials.UNLIMITED, millis);
        return List.of(result.rate(result.led()));
    }

    private Site newSite() {
        int keys = chore.kind == Chore.Kind.CHANGES || chore.kind == Chore.Kind.READS ? size : 0;
        if (way == Way.TRANSACTIONS) {
            TransactionalMap<Object, Long> map = ConcurrentMvbt.builder().buildTransactional(order());
            map.transact(Isolation.SNAPSHOT, transaction -> {
                Chore.fill(transaction.asMap(), keys);
                return true;
            });
            return new Site(
                    work -> map.transact(Isolation.SNAPSHOT, transaction -> work.applyAsLong(transaction.asMap())),
                    new AtomicLong());
        }
        ConcurrentMvbt<Object, Long> tree = newTree();
        NavigableMap<Object, Long> map =
                way == Way.SKIP_LIST ? new ConcurrentSkipListMap<>(chore.order()) : tree.asMap();
        Chore.fill(map, keys);
        return new Site(
                way != Way.SNAPSHOTS
                        ? work -> work.applyAsLong(map)
                        : work -> {
                            try (Snapshot<Object, Long> snapshot = tree.snapshot()) {
                                return work.applyAsLong(snapshot.asMap());
                            }
                        },
                new AtomicLong());
    }

    private ConcurrentMvbt<Object, Long> newTree() {
        return ConcurrentMvbt.builder().build(order());
    }

    @SuppressWarnings("unchecked") // Without an order of its own, a chore's keys are numbers.
    private Comparator<Object> order() {
        return requireNonNullElse(chore.order(), (Comparator<Object>) (Comparator<?>) Comparator.naturalOrder());
    }
}
