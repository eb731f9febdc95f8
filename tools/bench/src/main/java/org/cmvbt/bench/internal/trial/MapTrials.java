package org.cmvbt.bench.internal.trial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.bench.internal.contender.Contender;

/** The trials that work on any contender. Rates are in millions a second unless it says otherwise. */
public final class MapTrials {
    /** As a number of operations or milliseconds: no limit. */
    public static final long UNLIMITED = Long.MAX_VALUE;

    /** The paper's default mix: 60% updates, 20% insertions and 20% deletions. */
    public static final int USUAL_UPDATES = 60;

    private MapTrials() {}

    /** Replaces the current map by a new one with so many random keys. */
    public record Load(Contender contender, Retention retention, Keys kind, int keys) implements Trial {
        public Load(Contender contender, Retention retention, int keys) {
            this(contender, retention, Keys.LONG, keys);
        }

        @Override
        public List<Reading> run(Session session) {
            session.setCurrent(null);
            System.gc();
            session.setCurrent(new Population(contender, retention, kind, keys));
            return List.of();
        }
    }

    /** Opens a snapshot, which stays open for as long as the map is in use. */
    public record Hold() implements Trial {
        @Override
        public List<Reading> run(Session session) {
            session.current().held = session.current().map().freshSnapshot();
            return List.of();
        }
    }

    /** Makes writes without timing them. */
    public record Churn(long writes, int updatePercent) implements Trial {
        @Override
        public List<Reading> run(Session session) {
            session.current().churn(writes, updatePercent);
            return List.of();
        }
    }

    /** Checks the contents of the current map. */
    public record Verify() implements Trial {
        @Override
        public List<Reading> run(Session session) {
            session.current().verify();
            return List.of();
        }
    }

    /** Reads the rate of rows in scans of a plain sorted array that has the current map's own keys and values. */
    public record ArrayScans(long millis) implements Trial {
        @Override
        public List<Reading> run(Session session) throws InterruptedException {
            List<Object> rows = new ArrayList<>(2 * session.current().live.length);
            session.current().store.forEach((key, value) -> Collections.addAll(rows, key, value));
            Object[] cells = rows.toArray();
            return Race.solo(millis, () -> {
                RowSum sum = new RowSum();
                for (int i = 0; i < cells.length; i += 2) {
                    sum.accept(cells[i], (Long) cells[i + 1]);
                }
                sum.expectRows(cells.length / 2, cells.length / 2);
                return sum.rows;
            });
        }
    }

    /** Reads the rate of lookups of random live keys. */
    public record Gets(long millis) implements Trial {
        @Override
        public List<Reading> run(Session session) throws InterruptedException {
            Population population = session.current();
            SplittableRandom random = population.newRandom();
            return Race.solo(millis, () -> {
                RowSum sum = new RowSum();
                for (int i = 0; i < Population.BURST; i++) {
                    Object key = population.anyLiveKey(random);
                    sum.accept(key, requireNonNull(population.store.get(key), "a live key was not found"));
                }
                sum.expectRows(Population.BURST, Population.BURST);
                return sum.rows;
            });
        }
    }

    /** Reads the rate of scans that each take a new snapshot and read a few rows from a random live key on. */
    public record ShortScans(long millis) implements Trial {
        private static final int ROWS = 20;

        @Override
        public List<Reading> run(Session session) throws InterruptedException {
            Population population = session.current();
            SplittableRandom random = population.newRandom();
            return Race.solo(millis, () -> {
                RowSum sum = new RowSum();
                for (int i = 0; i < Population.BURST; i++) {
                    population.store.iterate(population.anyLiveKey(random), ROWS, sum);
                }
                // A scan from near the last key is shorter, but half of them cannot be.
                sum.expectRows(Population.BURST * ROWS / 2, Population.BURST * ROWS);
                return Population.BURST;
            });
        }
    }

    /** Reads the rate of rows in full scans, then that of the writes that so many writers make meanwhile. */
    public record Scans(int writers, long millis) implements Trial {
        @Override
        public List<Reading> run(Session session) throws InterruptedException {
            Population population = session.current();
            LongSupplier reader = () -> scan(population, writers);
            return Race.run(List.of(reader), newWriters(population, writers, USUAL_UPDATES), UNLIMITED, millis)
                    .rates();
        }
    }

    /** Reads the rate of rows in full scans through an iterator. */
    public record Iterations(long millis) implements Trial {
        @Override
        public List<Reading> run(Session session) throws InterruptedException {
            Population population = session.current();
            return Race.solo(millis, () -> {
                RowSum sum = new RowSum();
                population.store.iterate(null, Integer.MAX_VALUE, sum);
                sum.expectRows(population.live.length, population.live.length);
                return sum.rows;
            });
        }
    }

    /** Reads the rate of writes, then the full scans a second that the readers finish meanwhile. */
    public record Writes(int writers, int readers, int updatePercent, long writes, long millis) implements Trial {
        @Override
        public List<Reading> run(Session session) throws InterruptedException {
            Population population = session.current();
            LongSupplier reader = () -> {
                scan(population, writers);
                return 1;
            };
            List<LongSupplier> readerTasks = Collections.nCopies(readers, reader);
            Race.Result result = Race.run(newWriters(population, writers, updatePercent), readerTasks, writes, millis);
            Reading scans = new Reading(result.followed() * 1e9 / result.nanos(), result.followed());
            return List.of(result.rate(result.led()), scans);
        }
    }

    /** Reads the mean microseconds of a full scan, at versions spread evenly over all since the load. */
    public record OldScans(long scans, long millis) implements Trial {
        @Override
        public List<Reading> run(Session session) throws InterruptedException {
            Population population = session.current();
            long oldest = population.loadedVersion;
            long span = population.newestVersion() - oldest;
            // Steps of the golden ratio jump about like random ones, but cover the span evenly even if they are few.
            double step = (Math.sqrt(5) - 1) / 2;
            double[] position = {population.newRandom().nextDouble()};
            LongSupplier scan = () -> {
                position[0] = (position[0] + step) % 1;
                try (Snapshot<Object, Long> snapshot =
                        population.map().snapshotAt(oldest + (long) (position[0] * span))) {
                    RowSum sum = new RowSum();
                    snapshot.forEach(sum);
                    sum.expectRows(population.live.length - 1L, population.live.length);
                }
                return 1;
            };
            Race.Result result = Race.run(List.of(scan), List.of(), scans, millis);
            return List.of(new Reading(result.nanos() / 1e3 / result.led(), result.led()));
        }
    }

    private static List<LongSupplier> newWriters(Population population, int count, int updatePercent) {
        return IntStream.range(0, count)
                .mapToObj(i -> population.writer(i, count, updatePercent))
                .toList();
    }

    private static long scan(Population population, int writers) {
        RowSum sum = new RowSum();
        population.store.forEach(sum);
        if (writers == 0 || population.store.hasSnapshots()) {
            // Each writer may be between a deletion and its insertion.
            sum.expectRows((long) population.live.length - writers, population.live.length);
        } else {
            sum.expectRows(0, Long.MAX_VALUE);
        }
        return sum.rows;
    }
}
